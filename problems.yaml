# The built-in problems. docs/problems.md explains each key, and how to add a problem.
problems:
  # peykan

  # bridges

  # coffee

  # linijopolis

  # wizards

  # dakimakura

  # petrol

  # charging

  # reign

  # race

  # courses

  # debris

  # particles

  # puzzle

  # cluster
