// Take the pieces as they come, and lay each at the first place that fits among the next 3000 in reading order,
// going on from where the last one was laid. O(3000 HW) at worst, and far less as most tries fail at once.
#include <stdio.h>

int h, w, size, board[1000][1000], row[1000000], column[1000000];

int fits(int top, int left) {
    for (int i = 0; i < size; i++) {
        int r = top + row[i] - 1, c = left + column[i] - 1;
        if (r >= h || c >= w || board[r][c]) return 0;
    }
    return 1;
}

int main(void) {
    int k, cursor = 0;
    scanf("%d %d %d", &h, &w, &k);
    for (int piece = 1; piece <= k; piece++) {
        scanf("%d", &size);
        for (int i = 0; i < size; i++) scanf("%d %d", &row[i], &column[i]);
        for (int tries = 0; tries < 3000; tries++) {
            int top = cursor / w, left = cursor % w;
            cursor = (cursor + 1) % (h * w);
            if (!fits(top, left)) continue;
            for (int i = 0; i < size; i++) board[top + row[i] - 1][left + column[i] - 1] = piece;
            break;
        }
    }
    for (int r = 0; r < h; r++)
        for (int c = 0; c < w; c++) printf("%d%c", board[r][c], c + 1 < w ? ' ' : '\n');
}
