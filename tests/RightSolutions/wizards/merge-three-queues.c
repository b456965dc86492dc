// Always take the strongest cast left. Halved spells come out in falling order, so a plain queue beside the two
// sorted lists does the work of a heap. O(N log N + the answer).
#include <stdio.h>
#include <stdlib.h>

int ordinary[500001], special[500001], halved[10000001];

int descending(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }

int main(void) {
    int n;
    long long energy;
    scanf("%d %lld", &n, &energy);
    for (int i = 0; i < n; i++) scanf("%d", &ordinary[i]);
    for (int i = 0; i < n; i++) scanf("%d", &special[i]);
    qsort(ordinary, n, sizeof(int), descending);
    qsort(special, n, sizeof(int), descending);
    int o = 0, s = 0, head = 0, tail = 0, seconds = 0;
    for (; energy > 0; seconds++) {
        if (special[s] > ordinary[o] && special[s] > halved[head]) {
            energy -= special[s++];
        } else {
            int strength = ordinary[o] > halved[head] ? ordinary[o++] : halved[head++];
            energy -= strength;
            if (strength > 1) halved[tail++] = strength >> 1;
        }
    }
    printf("%d\n", seconds);
}
