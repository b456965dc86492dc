// People join from the weakest to the strongest. The first stays put, and each of the others takes the nearest
// free cell that touches the cluster, from a list of such cells. O(K N^2) a case at worst.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int grid[61][61], listed[61][61], row[2001], column[2001], power[2001], open_row[3600], open_column[3600];

int distance(int person, int i) { return abs(row[person] - open_row[i]) + abs(column[person] - open_column[i]); }

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, k, open = 0;
        scanf("%d %d", &n, &k);
        for (int r = 1; r <= n; r++)
            for (int c = 1; c <= n; c++) {
                int person;
                scanf("%d", &person);
                row[person] = r, column[person] = c;
            }
        for (int person = 1; person <= k; person++) scanf("%d", &power[person]);
        memset(grid, 0, sizeof grid);
        memset(listed, 0, sizeof listed);
        for (int level = 1; level <= 25; level++)
            for (int person = 1; person <= k; person++) {
                if (power[person] != level) continue;
                int r = row[person], c = column[person], best = 0;
                if (open > 0) {
                    for (int i = 1; i < open; i++)
                        if (distance(person, i) < distance(person, best)) best = i;
                    r = open_row[best], c = open_column[best];
                    open--;
                    open_row[best] = open_row[open], open_column[best] = open_column[open];
                }
                grid[r][c] = person;
                listed[r][c] = 1;
                for (int i = r - 1; i <= r + 1; i++)
                    for (int j = c - 1; j <= c + 1; j++)
                        if (i >= 1 && i <= n && j >= 1 && j <= n && !listed[i][j]) {
                            listed[i][j] = 1;
                            open_row[open] = i, open_column[open++] = j;
                        }
            }
        for (int r = 1; r <= n; r++) {
            for (int c = 1; c <= n; c++) printf("%d ", grid[r][c]);
            puts("");
        }
    }
}
