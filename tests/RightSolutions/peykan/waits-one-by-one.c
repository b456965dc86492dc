// Compare the fuel gathered with the distance from the start, and while it is less, add one wait in the best
// city so far. O(m + the sum of d).
#include <stdio.h>

int distance[1001];

int main(void) {
    int m, k;
    scanf("%d %d", &m, &k);
    for (int i = 1; i <= m; i++) {
        scanf("%d", &distance[i]);
        distance[i] += distance[i - 1];
    }
    long long gathered = 0, waits = 0;
    int best = 0;
    for (int i = 1; i <= m; i++) {
        int supply;
        scanf("%d", &supply);
        if (supply > best) best = supply;
        for (gathered += supply; gathered < distance[i]; gathered += best) waits++;
    }
    printf("%lld\n", distance[m] + waits * k);
}
