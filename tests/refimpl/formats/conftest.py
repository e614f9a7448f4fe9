import pytest

from refimpl.formats import read_instance


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")

    def read(content, problem="dca", name="g.txt", **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(folder / name, problem, **options)

    return read
