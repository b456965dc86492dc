problems: []
