// Bounds a branch's productivity by every stretch of its cities: O(N^4 log H). It doubles the deadline from 1, skips
// empty cities, drops a run that costs too much, and stops at the first plan within the budget.
#include <algorithm>
#include <cstdio>
using namespace std;
using ll = long long;

int n;
ll x, people[101], sum[101], place[101], cost[101];

ll productivity(int first, int branch, ll deadline, ll coins) {
    ll p = 0;
    for (int near = first; near <= branch && p <= coins; near++) {
        if (people[near] == 0) continue;
        ll hours = deadline - (place[branch] - place[near]);
        if (hours <= 0) return coins + 1;
        for (int far = first; far <= near; far++) p = max(p, (sum[near] - sum[far - 1] + hours - 1) / hours);
    }
    return p;
}

bool feasible(ll deadline) {
    fill(cost + 1, cost + n + 1, x + 1);
    for (int first = 1; first <= n; first++) {
        ll coins = x - cost[first - 1];
        if (coins < 0) continue;
        for (int branch = first; branch <= n; branch++) {
            ll p = productivity(first, branch, deadline, coins);
            if (p > coins) break;
            cost[branch] = min(cost[branch], cost[first - 1] + p);
        }
        if (cost[n] <= x) return true;
    }
    return false;
}

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        scanf("%d %lld", &n, &x);
        for (int i = 1; i <= n; i++) {
            scanf("%lld", &people[i]);
            sum[i] = sum[i - 1] + people[i];
        }
        for (int i = 2; i <= n; i++) {
            scanf("%lld", &place[i]);
            place[i] += place[i - 1];
        }
        ll low = 0, high = 1;
        while (!feasible(high)) low = high + 1, high *= 2;
        while (low < high) {
            ll middle = (low + high) / 2;
            if (feasible(middle)) high = middle;
            else low = middle + 1;
        }
        printf("%lld\n", low);
    }
}
