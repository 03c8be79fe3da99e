"""Carpools in two phases (Triki, Al-Maimani & Akil 2017): each driver's feasible routes, then set packing."""
