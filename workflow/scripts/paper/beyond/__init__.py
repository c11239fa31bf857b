"""What follows if protofilaments must be neighbours, or growth changes during a life?"""
