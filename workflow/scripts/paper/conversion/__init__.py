"""What does the conversion from velocity to k_g do to the model?"""
