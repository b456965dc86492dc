// List the towns by rows and by columns. A town that is reached offers its fuel to a range of each list, through
// a segment tree, and a town takes the best offer above its two leaves. O(N log N).
#include <stdio.h>
#include <stdlib.h>
typedef long long ll;
#define MAX 300001

int n, k, range, x[MAX], y[MAX], petrol[MAX], leaves_with[MAX], from[MAX], route[MAX], offer[2][2 * MAX];
ll list[2][MAX];

ll key(int line, int along) { return ((ll)line << 21 | along) << 19; }

int ascending(const void *a, const void *b) { return (*(ll *)a > *(ll *)b) - (*(ll *)a < *(ll *)b); }

int leaf(int axis, ll wanted) {
    int low = 0, high = n;
    while (low < high) {
        int middle = (low + high) / 2;
        if (list[axis][middle] < wanted) low = middle + 1;
        else high = middle;
    }
    return n + low;
}

void improve(int *best, int town) {
    if (leaves_with[town] > leaves_with[*best]) *best = town;
}

void take(int axis, int line, int along, int town) {
    for (int node = leaf(axis, key(line, along)); node; node /= 2) improve(&from[town], offer[axis][node]);
}

void give(int axis, int line, int along, int town) {
    int l = leaf(axis, key(line, along + 1)), r = leaf(axis, key(line, along + range + 1));
    for (; l < r; l /= 2, r /= 2) {
        if (l & 1) improve(&offer[axis][l++], town);
        if (r & 1) improve(&offer[axis][--r], town);
    }
}

int main(void) {
    scanf("%d %d %d", &n, &k, &range);
    for (int i = 1; i <= n; i++) {
        scanf("%d %d %d", &x[i], &y[i], &petrol[i]);
        list[0][i - 1] = key(x[i], y[i]) + i;
        list[1][i - 1] = key(y[i], x[i]) + i;
    }
    for (int axis = 0; axis < 2; axis++) qsort(list[axis], n, sizeof(ll), ascending);
    for (int i = 0; i < n; i++) {
        int town = list[0][i] % (1 << 19);
        take(0, x[town], y[town], town);
        take(1, y[town], x[town], town);
        if (town == 1) leaves_with[town] = petrol[town];
        else if (from[town]) leaves_with[town] = leaves_with[from[town]] - k + petrol[town];
        if (leaves_with[town] < k) continue;
        give(0, x[town], y[town], town);
        give(1, y[town], x[town], town);
    }
    if (!leaves_with[n]) {
        puts("NO");
        return 0;
    }
    int stops = 0;
    for (int town = n; town; town = from[town]) route[stops++] = town;
    printf("YES\n%d\n", stops);
    while (stops--) printf("%d %d\n", x[route[stops]], y[route[stops]]);
    printf("%d\n", leaves_with[n] - petrol[n]);
}
