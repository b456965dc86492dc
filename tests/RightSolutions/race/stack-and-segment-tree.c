// Take the starts from the right; a stack of falling fuel levels gives the reach of the first stage. Lengthen the
// record while some city in reach clears the bar of the way back, which a segment tree gives. O(n log n).
#include <stdio.h>
typedef long long ll;
#define MAX 100000
#define FAR 1000000000000000000

typedef struct { ll low, high, bar; } Roads;
Roads tree[2 * MAX];
int n, stack[MAX];
ll w[MAX], g[MAX], out[MAX], back[MAX];

ll min(ll a, ll b) { return a < b ? a : b; }

ll max(ll a, ll b) { return a > b ? a : b; }

Roads join(Roads p, Roads q) {
    return (Roads){min(p.low, q.low), max(p.high, q.high), max(max(p.bar, q.bar), q.high - p.low)};
}

Roads between(int l, int r) {
    Roads left = {FAR, -FAR, -FAR}, right = left;
    for (l += n, r += n; l < r; l /= 2, r /= 2) {
        if (l % 2) left = join(left, tree[l++]);
        if (r % 2) right = join(tree[--r], right);
    }
    return join(left, right);
}

int main(void) {
    ll k;
    scanf("%d %lld", &n, &k);
    for (int i = 0; i < n - 1; i++) scanf("%lld", &w[i]);
    for (int i = 0; i < n; i++) scanf("%lld", &g[i]);
    for (int i = 0; i < n - 1; i++) {
        out[i + 1] = out[i] + g[i] - w[i];
        back[i + 1] = back[i] + g[i + 1] - w[i];
        ll low = min(out[i], out[i + 1]);
        tree[n + i] = (Roads){low, back[i], back[i] - low};
    }
    for (int i = n - 1; i > 0; i--) tree[i] = join(tree[2 * i], tree[2 * i + 1]);
    int best = 1, depth = 0;
    for (int l = n - 1; l >= 0; l--) {
        while (depth > 0 && out[stack[depth - 1]] >= out[l]) depth--;
        stack[depth++] = l;
        int low = 0, high = depth - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (out[l] - out[stack[middle]] > k) low = middle + 1;
            else high = middle;
        }
        int reach = low ? stack[low - 1] - 1 : n - 1;
        for (int r = l + best; r <= reach; r++) {
            if (max(between(r, reach).high, back[reach]) + k < out[l] + between(l, r).bar) break;
            best++;
        }
    }
    printf("%d\n", best);
}
