// A minimum cut between the signs, by depth-first paths that carry a fixed amount, halved when none is left.
// The value is then added up from the signs. A search costs O(N^2), and each amount needs O(N) of them.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int n, field[1000000], y[202], x[202], size[202], pull[202], room[202][202], seen[202];

int touch(int i, int j) { return abs(y[i] - y[j]) + abs(x[i] - x[j]) == 1; }

int sign(int i) { return seen[i] ? 1 : -1; }

int carry(int u, int amount) {
    if (u == n + 1) return 1;
    seen[u] = 1;
    for (int v = n + 1; v > 0; v--)
        if (room[u][v] >= amount && !seen[v] && carry(v, amount)) {
            room[u][v] -= amount;
            room[v][u] += amount;
            return 1;
        }
    return 0;
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int h, w;
        scanf("%d %d %d", &h, &w, &n);
        for (int i = 0; i < h * w; i++) scanf("%d", &field[i]);
        memset(room, 0, sizeof room);
        for (int i = 1; i <= n; i++) {
            scanf("%d %d %d", &y[i], &x[i], &size[i]);
            pull[i] = size[i] * field[(y[i] - 1) * w + x[i] - 1];
            if (pull[i] > 0) room[0][i] = pull[i];
            else room[i][n + 1] = -pull[i];
            for (int j = 1; j < i; j++)
                if (touch(i, j)) room[i][j] = room[j][i] = size[i] * size[j];
        }
        for (int amount = 1 << 16; amount > 0;) {
            memset(seen, 0, sizeof seen);
            if (!carry(0, amount)) amount /= 2;
        }
        int value = 0;
        for (int i = 1; i <= n; i++) {
            value += sign(i) * pull[i];
            for (int j = 1; j < i; j++)
                if (touch(i, j)) value += sign(i) * size[i] * sign(j) * size[j];
        }
        printf("%d\n", value);
        for (int i = 1; i <= n; i++) printf("%d%c", sign(i), i < n ? ' ' : '\n');
    }
}
