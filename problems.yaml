# The built-in problems. docs/problems.md explains each key, and how to add a problem.
problems:
  - slug: peykan
    title: Old Peykan
    origin: Codeforces 241A, Old Peykan
    tags: [greedy]
    timeLimit: 2
    memoryLimit: 256
    checker: tokens
    groups:
      - { name: "1", points: 100 }

  # bridges

  - slug: coffee
    title: Coffee Breaks
    origin: CodeChef COFFEE, Coffee Breaks, by xcwgf666
    tags: [dynamic programming, data structures]
    timeLimit: 1
    memoryLimit: 512
    sourceLimit: 50000
    checker: tokens
    groups:
      - { name: "1", points: 15, constraints: '$K = 1$, $N \le 18$, the sum of $N$ is at most $1000$' }
      - { name: "2", points: 25, constraints: '$N \le 18$, the sum of $N$ is at most $1000$' }
      - { name: "3", points: 30, constraints: '$N \le 200$, the sum of $N$ is at most $1000$' }
      - { name: "4", points: 30 }

  # linijopolis

  # wizards

  # dakimakura

  - slug: petrol
    title: Petrol Pumps
    origin: A CodeChef problem whose code is unknown
    tags: [dynamic programming, data structures]
    timeLimit: 2
    memoryLimit: 512
    sourceLimit: 50000
    checker: special
    groups:
      - { name: "1", points: 100 }

  - slug: charging
    title: Charge Scheduling
    origin: CodeChef CHARGE, Charge Scheduling
    tags: [greedy, sorting, data structures]
    timeLimit: 2
    memoryLimit: 512
    sourceLimit: 50000
    checker: special
    groups:
      - { name: "1", points: 10, constraints: 'In each case, all $T_i$ are equal' }
      - { name: "2", points: 90 }

  # reign

  # race

  - slug: courses
    title: Course Selection
    origin: CodeChef RIN, Course Selection, by cgy4ever
    tags: [flows, graphs, dynamic programming]
    timeLimit: 1
    memoryLimit: 512
    sourceLimit: 50000
    checker: special
    groups:
      - { name: "1", points: 20, constraints: 'Each course has at most one prerequisite: all $B_i$ differ' }
      - { name: "2", points: 80 }

  - slug: debris
    title: Cleaning the Space
    origin: CodeChef SPCLN, Cleaning the Space, by nssprogrammer
    tags: [flows, graphs]
    timeLimit: 1
    memoryLimit: 512
    sourceLimit: 50000
    checker: special
    groups:
      - { name: "1", points: 100 }

  # particles

  # puzzle

  # cluster
