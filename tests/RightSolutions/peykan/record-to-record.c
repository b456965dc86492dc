// Wait only in a city richer than all before it, just long enough to reach the next such city.
// The worst shortage on that stretch says how long. O(m).
#include <stdio.h>

int d[1000], s[1000];

int main(void) {
    int m, k;
    scanf("%d %d", &m, &k);
    for (int i = 0; i < m; i++) scanf("%d", &d[i]);
    for (int i = 0; i < m; i++) scanf("%d", &s[i]);
    int hours = 0, fuel = 0;
    for (int from = 0, to = 0; from < m; from = to) {
        int shortage = 0;
        while (to < m && s[to] <= s[from]) {
            fuel += s[to] - d[to];
            hours += d[to];
            if (-fuel > shortage) shortage = -fuel;
            to++;
        }
        int waits = shortage / s[from] + (shortage % s[from] != 0);
        fuel += waits * s[from];
        hours += waits * k;
    }
    printf("%d\n", hours);
}
