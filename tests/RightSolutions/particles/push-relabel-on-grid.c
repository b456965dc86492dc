// Each particle starts with its field term as a surplus or a debt, and surpluses are pushed between neighbours
// towards debts. Those that can still reach a debt get the sign -1. O(N^3) after the reading.
#include <stdio.h>

const int dy[4] = {0, 0, 1, -1}, dx[4] = {1, -1, 0, 0};
int field[1001][1001], who[1002][1002], y[201], x[201], size[201];
int surplus[201], height[201], sign[201], beside[201][4], room[201][4];

void make_negative(int i) {
    sign[i] = -1;
    for (int d = 0; d < 4; d++) {
        int j = beside[i][d];
        if (j && sign[j] == 1 && room[j][d ^ 1] > 0) make_negative(j);
    }
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int h, w, n, value = 0;
        scanf("%d %d %d", &h, &w, &n);
        for (int r = 1; r <= h; r++)
            for (int c = 1; c <= w; c++) scanf("%d", &field[r][c]);
        for (int i = 1; i <= n; i++) {
            scanf("%d %d %d", &y[i], &x[i], &size[i]);
            who[y[i]][x[i]] = i;
            surplus[i] = size[i] * field[y[i]][x[i]];
            height[i] = 0, sign[i] = 1;
        }
        for (int i = 1; i <= n; i++)
            for (int d = 0; d < 4; d++) {
                beside[i][d] = who[y[i] + dy[d]][x[i] + dx[d]];
                room[i][d] = size[i] * size[beside[i][d]];
                if (d % 2) value += room[i][d];
            }
        for (int busy = 1; busy;) {
            busy = 0;
            for (int i = 1; i <= n; i++) {
                if (surplus[i] <= 0 || height[i] > n) continue;
                busy = 1;
                for (int d = 0; d < 4; d++) {
                    int j = beside[i][d], sent = surplus[i] < room[i][d] ? surplus[i] : room[i][d];
                    if (height[j] >= height[i]) continue;
                    room[i][d] -= sent, room[j][d ^ 1] += sent;
                    surplus[i] -= sent, surplus[j] += sent;
                }
                if (surplus[i] > 0) height[i]++;
            }
        }
        for (int i = 1; i <= n; i++) {
            if (surplus[i] < 0) make_negative(i);
            value += surplus[i] < 0 ? -surplus[i] : surplus[i];
            who[y[i]][x[i]] = 0;
        }
        printf("%d\n", value);
        for (int i = 1; i <= n; i++) printf("%d ", sign[i]);
        puts("");
    }
}
