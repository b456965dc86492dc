// Pack everyone into a square in the middle: the rows are filled in reading order, and each row is then sorted by
// the columns that its people came from. O(N^2 + K sqrt K) a case.
#include <stdio.h>
#include <string.h>

int grid[60][60], order[2000], column[2001];

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, k, count = 0, side = 1;
        scanf("%d %d", &n, &k);
        for (int cell = 0; cell < n * n; cell++) {
            int person;
            scanf("%d", &person);
            if (person) order[count++] = person, column[person] = cell % n;
        }
        for (int i = 0; i < k; i++) scanf("%*d");
        while (side * side < k) side++;
        int margin = (n - side) / 2;
        memset(grid, 0, sizeof grid);
        for (int i = 0; i < k; i++) {
            int *row = grid[margin + i / side] + margin, at = i % side;
            for (; at > 0 && column[row[at - 1]] > column[order[i]]; at--) row[at] = row[at - 1];
            row[at] = order[i];
        }
        for (int r = 0; r < n; r++)
            for (int c = 0; c < n; c++) printf("%d%c", grid[r][c], c == n - 1 ? '\n' : ' ');
    }
}
