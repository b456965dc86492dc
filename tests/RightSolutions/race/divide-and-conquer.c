// Split at the middle city. For a race across it, the needs of both stages follow from running extremes on the
// two sides, so each start finds its reach and then its finish by binary search. O(n log^2 n).
#include <stdio.h>
typedef long long ll;
#define MAX 100001
#define NONE (-1000000000000000000)

int best = 1;
ll k, w[MAX], a[MAX], b[MAX], peak[17][MAX], low[MAX], high[MAX], bar[MAX];

ll min(ll p, ll q) { return p < q ? p : q; }

ll max(ll p, ll q) { return p > q ? p : q; }

ll highest(int l, int r) {
    int level = 31 - __builtin_clz(r - l + 1);
    return max(peak[level][l], peak[level][r + 1 - (1 << level)]);
}

void solve(int first, int last) {
    if (first >= last) return;
    int m = (first + last) / 2;
    solve(first, m - 1);
    solve(m + 1, last);
    low[m] = a[m];
    high[m] = bar[m] = NONE;
    for (int r = m + 1; r <= last; r++) {
        low[r] = min(low[r - 1], a[r]);
        high[r] = max(high[r - 1], b[r - 1]);
        bar[r] = max(bar[r - 1], b[r - 1] - low[r]);
    }
    for (int l = m - 1; l >= first; l--) {
        low[l] = min(low[l + 1], a[l]);
        high[l] = max(high[l + 1], b[l]);
        bar[l] = max(bar[l + 1], max(high[l] - a[l], b[l] - a[l + 1]));
    }
    for (int l = first; l <= m; l++) {
        if (a[l] - low[l] > k) continue;
        int reach = m, finish = m - 1;
        for (int step = 1 << 16; step; step /= 2)
            if (reach + step <= last && a[l] - low[reach + step] <= k) reach += step;
        for (int step = 1 << 16; step; step /= 2) {
            int r = finish + step;
            if (r <= reach && highest(r, reach) + k >= a[l] + max(max(bar[l], bar[r]), high[r] - low[l])) finish = r;
        }
        if (finish >= m) best = max(best, finish - l + 1);
    }
}

int main(void) {
    int n;
    scanf("%d %lld", &n, &k);
    for (int i = 1; i < n; i++) scanf("%lld", &w[i]);
    ll balance = 0;
    for (int i = 1; i <= n; i++) {
        ll g;
        scanf("%lld", &g);
        a[i] = balance;
        peak[0][i] = b[i] = balance + g;
        balance += g - w[i];
    }
    for (int level = 1; 1 << level <= n; level++)
        for (int i = 1; i + (1 << level) - 1 <= n; i++)
            peak[level][i] = max(peak[level - 1][i], peak[level - 1][i + (1 << (level - 1))]);
    solve(1, n);
    printf("%d\n", best);
}
