"""How does the frequency of catastrophe fall with growth rate?"""
