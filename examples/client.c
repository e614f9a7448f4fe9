/* A client for the judge, which solves dca by trying every order that starts with vertex 0.
 *
 *     cc -O2 -o client client.c && arrange judge dca --expect optimal -- ./client
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_VERTICES = 10 };

static int n, order[MAX_VERTICES], best[MAX_VERTICES];
static long long weight[MAX_VERTICES][MAX_VERTICES], least;

static long long cost(void) {
    long long total = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) total += weight[order[i]][order[j]] * ((j - i + n) % n);
    return total;
}

static void swap(int i, int j) {
    int kept = order[i];
    order[i] = order[j];
    order[j] = kept;
}

static void try_orders(int fixed) {
    if (fixed >= n && (least < 0 || cost() < least)) {
        least = cost();
        memcpy(best, order, sizeof order);
    }
    for (int i = fixed; i < n; i++) {
        swap(fixed, i);
        try_orders(fixed + 1);
        swap(fixed, i);
    }
}

/* The requests are regular enough to read without a JSON library. */
static void read_edges(const char *line) {
    const char *at = strchr(strstr(line, "\"edges\""), '[') + 1;
    int u, v, used;
    long long w;
    memset(weight, 0, sizeof weight);
    while (sscanf(at, " [%d ,%d ,%lld ]%n", &u, &v, &w, &used) == 3) {
        weight[u][v] += w;
        at += used + (at[used] == ',');
    }
}

int main(void) {
    static char line[1 << 16];
    while (fgets(line, sizeof line, stdin)) {
        n = atoi(strchr(strstr(line, "\"n\""), ':') + 1);
        if (n > MAX_VERTICES || !strstr(line, "\"dca\"")) {
            puts("{\"skip\": \"only dca, on up to 10 vertices\"}");
        } else {
            read_edges(line);
            for (int v = 0; v < n; v++) order[v] = v;
            least = -1;
            try_orders(1);
            printf("{\"cost\": %lld, \"order\": [", least);
            for (int i = 0; i < n; i++) printf(i ? ", %d" : "%d", best[i]);
            puts("]}");
        }
        fflush(stdout);
    }
    return 0;
}
