"""The genetic algorithm and the particle swarm of Pillai et al. 2017, each in four modes."""
