// Binary search on the number of buses sent, the fullest ones. A guess is right if at every station the bits that
// they lack are within the pumps passed. O((M + N) log M).
#include <stdio.h>
#include <stdlib.h>
typedef long long ll;

int m, n, tank[1000000], block[1000000], pump[1000000];

int next(void) {
    int c, value = 0;
    while ((c = getchar_unlocked()) < '0') {}
    for (; c >= '0'; c = getchar_unlocked()) value = value * 10 + (c - '0');
    return value;
}

int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int can_send(int count) {
    ll distance = 0, supply = 0, own = 0, dry = 0;
    for (int j = 0; j + 1 < n; j++) {
        distance += abs(block[j + 1] - block[j]);
        supply += pump[j];
        while (dry < count && tank[m - count + dry] < distance) own += tank[m - count + dry++];
        if (dry * distance > own + supply) return 0;
    }
    return 1;
}

int main(void) {
    m = next();
    n = next();
    for (int i = 0; i < m; i++) tank[i] = next();
    for (int j = 0; j < n; j++) block[j] = next();
    for (int j = 0; j < n; j++) pump[j] = next();
    qsort(tank, m, sizeof(int), ascending);
    int good = 0, bad = m + 1;
    while (bad - good > 1) {
        int count = (good + bad) / 2;
        if (can_send(count)) good = count;
        else bad = count;
    }
    printf("%d\n", good);
}
