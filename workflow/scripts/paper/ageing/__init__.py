"""Does the model age as Gardner's microtubules do?"""
