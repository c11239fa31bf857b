"""How many lost caps do the lifetimes ask for, and what does the answer depend on?"""
