// Follow the clock: use up the last drink, walk for as long as the deadline allows, then drink without a pause.
// Each run of drinks is kept as its first moment and its count. O(n) and the output.
#include <stdio.h>
typedef long long ll;

ll l[200000], t[200000], first[200000], count[200000];

int main(void) {
    int n, possible = 1;
    ll r;
    scanf("%d %lld", &n, &r);
    for (int i = 0; i < n; i++) scanf("%lld", &l[i]);
    for (int i = 0; i < n; i++) {
        scanf("%lld", &t[i]);
        if (l[i] > t[i]) possible = 0;
    }
    if (!possible) {
        puts("-1");
        return 0;
    }
    ll now = 0, wears_off = 0, total = 0;
    for (int i = 0; i < n; i++) {
        if (now + l[i] <= wears_off) {
            now += l[i];
            continue;
        }
        ll deadline = now + t[i], slows = now > wears_off ? now : wears_off, rest = l[i] - (slows - now);
        now = slows + 2 * rest;
        if (now > deadline) {
            first[i] = slows + 2 * (deadline - slows - rest);
            count[i] = (deadline - first[i] + r - 1) / r;
            wears_off = first[i] + count[i] * r;
            total += count[i];
            now = deadline;
        }
    }
    printf("%lld\n", total);
    if (total > 100000) return 0;
    for (int i = 0; i < n; i++)
        for (ll j = 0; j < count[i]; j++) printf("%lld ", first[i] + j * r);
}
