# The manual's page "Problem folders" explains each key and each file.
title: Total
timeLimit: 1
memoryLimit: 256
checker: tokens
groups:
  - { name: "1", points: 40, constraints: '$A_i \le 1000$' }
  - { name: "2", points: 60 }
