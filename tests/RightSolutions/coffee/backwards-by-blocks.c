// after[i] is the most code written after a cup in period i, and each round adds a cup in front. The maximum over
// the next D + 1 periods comes from a block of prefix maxima, rebuilt when the window leaves it. O(NK).
#include <stdio.h>
typedef long long ll;

const ll NONE = -1000000000000000000;
ll sum[5002], after[5002], boosted[5002], plain[5003], block[5002];

ll max(ll a, ll b) { return a > b ? a : b; }

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, k, d;
        ll m;
        scanf("%d %d %d %lld", &n, &k, &d, &m);
        for (int i = 1; i <= n; i++) {
            scanf("%lld", &sum[i]);
            sum[i] += sum[i - 1];
            after[i] = NONE;
        }
        after[n + 1] = 0;
        for (int last = n + 1; k > 0; k--, last--) {
            int base = last + 1;
            ll fresh = NONE;
            plain[last + 1] = NONE;
            for (int j = last; j > 1; j--) {
                boosted[j] = after[j] + m * sum[j - 1];
                plain[j] = max(plain[j + 1], after[j] + sum[j - 1]);
            }
            for (int i = last - 1; i >= 1; i--) {
                int end = i + d + 1 < last ? i + d + 1 : last;
                fresh = max(fresh, boosted[i + 1]);
                if (end < base) {
                    base = i + 1;
                    block[base] = boosted[base];
                    for (int j = base + 1; j <= end; j++) block[j] = max(block[j - 1], boosted[j]);
                    fresh = NONE;
                }
                after[i] = max(max(fresh, block[end]), plain[end] + (m - 1) * sum[end - 1]) - m * sum[i];
            }
            after[last] = NONE;
        }
        ll best = 0;
        for (int i = 1; i <= n; i++) best = max(best, sum[i - 1] + after[i]);
        printf("%lld\n", best);
    }
}
