// Keep how far each column is filled from the top. Slide each piece up against that skyline at every offset, and
// lay it where it gets nearest to the top. O(HW * W) at worst.
#include <stdio.h>

int board[1001][1001], filled[1001], x[1000000], y[1000000];

int main(void) {
    int h, w, k;
    scanf("%d %d %d", &h, &w, &k);
    for (int piece = 1; piece <= k; piece++) {
        int size, rows = 0, columns = 0;
        scanf("%d", &size);
        for (int i = 0; i < size; i++) {
            scanf("%d %d", &x[i], &y[i]);
            if (x[i] > rows) rows = x[i];
            if (y[i] > columns) columns = y[i];
        }
        int best_down = h - rows + 1, best_across = -1;
        for (int across = 0; across + columns <= w; across++) {
            int down = 0;
            for (int i = 0; i < size && down < best_down; i++)
                if (x[i] + down <= filled[y[i] + across]) down = filled[y[i] + across] - x[i] + 1;
            if (down < best_down) best_down = down, best_across = across;
        }
        if (best_across < 0) continue;
        for (int i = 0; i < size; i++) {
            int r = x[i] + best_down, c = y[i] + best_across;
            board[r][c] = piece;
            if (r > filled[c]) filled[c] = r;
        }
    }
    for (int r = 1; r <= h; r++) {
        for (int c = 1; c <= w; c++) printf("%d ", board[r][c]);
        puts("");
    }
}
