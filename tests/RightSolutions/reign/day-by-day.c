// Sort by falling growth. For each day in turn, best[i] is the highest total whose last castle is among the
// first i, a running maximum over the row of the day before. O(N^2) a case.
#include <stdio.h>
#include <stdlib.h>
typedef long long ll;

struct castle { int a, b; } castle[5001];
ll best[2][5001];

int faster(const void *p, const void *q) { return ((const struct castle *)q)->b - ((const struct castle *)p)->b; }

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n;
        scanf("%d", &n);
        for (int i = 1; i <= n; i++) scanf("%d", &castle[i].a);
        for (int i = 1; i <= n; i++) scanf("%d", &castle[i].b);
        qsort(castle + 1, n, sizeof *castle, faster);
        for (int i = 0; i <= n; i++) best[0][i] = 0;
        for (int day = 1; day <= n; day++) {
            ll *today = best[day % 2], *yesterday = best[1 - day % 2], most = 0;
            for (int i = day; i <= n; i++) {
                ll total = yesterday[i - 1] + castle[i].a + (ll)(day - 1) * castle[i].b;
                if (total > most) most = total;
                today[i] = most;
            }
            printf("%lld%c", most, day < n ? ' ' : '\n');
        }
    }
}
