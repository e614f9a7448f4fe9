"""One module for each `--method`. Each has `answer(instance, run) -> Answer`, for a loop-free instance."""
