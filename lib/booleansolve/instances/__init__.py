"""Systems to solve: random ones, HFE public keys and QUAD keystream equations."""
