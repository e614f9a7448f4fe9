"""The reach of the SCIP models, known without loading SCIP."""

MAX_SCIP_VERTICES = 60
