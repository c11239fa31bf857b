"""How often does one protofilament lose its cap?"""
