"""Does the model predict Cruz's lifetimes from her velocities?"""
