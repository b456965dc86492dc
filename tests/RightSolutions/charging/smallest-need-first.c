// Try the people from the smallest need up, and keep each one with whom all still fit. A segment tree in order of
// departure holds the least slack of those kept. O(N log N).
#include <stdio.h>
#include <stdlib.h>
#define MAX 300000
#define FREE 1000000000

int need[MAX], leaves[MAX], by_need[MAX], by_time[MAX], place[MAX], sum[1 << 20], slack[1 << 20];

int less_need(const void *a, const void *b) { return need[*(const int *)a] - need[*(const int *)b]; }

int earlier(const void *a, const void *b) { return leaves[*(const int *)a] - leaves[*(const int *)b]; }

void set(int node, int minutes, int spare) {
    sum[node] = minutes;
    slack[node] = spare;
    while (node /= 2) {
        int left = slack[2 * node], right = slack[2 * node + 1] - sum[2 * node];
        sum[node] = sum[2 * node] + sum[2 * node + 1];
        slack[node] = left < right ? left : right;
    }
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, size = 1;
        scanf("%d", &n);
        for (int i = 0; i < n; i++) scanf("%d", &need[i]);
        for (int i = 0; i < n; i++) scanf("%d", &leaves[i]);
        for (int i = 0; i < n; i++) by_need[i] = by_time[i] = i;
        qsort(by_need, n, sizeof(int), less_need);
        qsort(by_time, n, sizeof(int), earlier);
        while (size < n) size *= 2;
        for (int node = 1; node < 2 * size; node++) sum[node] = 0, slack[node] = FREE;
        for (int i = 0; i < n; i++) place[by_time[i]] = size + i;
        int kept = n, now = 0;
        for (int i = 0; i < n; i++) {
            int person = by_need[i];
            set(place[person], need[person], leaves[person] - need[person]);
            if (slack[1] < 0) set(place[person], 0, FREE), kept--;
        }
        printf("%d\n", kept);
        for (int i = 0; i < n; i++) {
            if (slack[size + i] == FREE) continue;
            printf("%d %d %d\n", by_time[i] + 1, now, now + sum[size + i]);
            now += sum[size + i];
        }
    }
}
