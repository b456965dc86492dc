// The best total is concave in the number of cups, so charge a price for each cup, drink any number of them, and
// search for the price that gives the lowest bound. One price takes one pass with a deque. O(N log(sum * M)).
#include <stdio.h>
typedef long long ll;

int n, k, d, window[5002];
ll m, sum[5002], key[5002];

ll max(ll a, ll b) { return a > b ? a : b; }

ll bound(ll price) {
    int head = 0, tail = 0;
    ll worn_off = 0, before = 0;
    for (int i = 1; i <= n + 1; i++) {
        int old = i - d - 1;
        if (old >= 1) worn_off = max(worn_off, key[old] + (m - 1) * sum[old + d]);
        if (head < tail && window[head] == old) head++;
        before = worn_off + sum[i - 1];
        if (head < tail) before = max(before, key[window[head]] + m * sum[i - 1]);
        key[i] = before - price - m * sum[i];
        while (head < tail && key[window[tail - 1]] < key[i]) tail--;
        window[tail++] = i;
    }
    return before + price * k;
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        scanf("%d %d %d %lld", &n, &k, &d, &m);
        for (int i = 1; i <= n; i++) {
            scanf("%lld", &sum[i]);
            sum[i] += sum[i - 1];
        }
        ll high = m * sum[n], low = -high;
        while (low < high) {
            ll price = low + (high - low) / 2;
            if (bound(price) <= bound(price + 1)) high = price;
            else low = price + 1;
        }
        printf("%lld\n", bound(low));
    }
}
