def monotonic():
    return 0.0
