"""All that is done in Sage. These versions read like the paper, and specify the kernels."""
