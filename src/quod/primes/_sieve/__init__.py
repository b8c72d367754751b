"""The sieve of Eratosthenes below 2⁶⁴, and what is read from it.

An *interval* includes both ends. It is cut into *pieces*, each with its own sieve and thread.
The sieves know the primes from 7 on; 2, 3 and 5 are added here.
"""
