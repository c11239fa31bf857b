"""Maximum-likelihood fits of the model to measurements."""
