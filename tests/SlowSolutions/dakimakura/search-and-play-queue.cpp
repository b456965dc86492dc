// Finds each productivity by a second binary search that plays the queue through: O(N^3 log H log x). It drops a run
// that costs too much, and stops at the first plan within the budget.
#include <algorithm>
#include <cstdio>
using namespace std;
using ll = long long;

int n;
ll x, people[101], sum[101], place[101], cost[101];

bool in_time(int first, int branch, ll deadline, ll p) {
    ll waiting = 0;
    for (int city = branch; city >= first; city--) {
        ll arrival = place[branch] - place[city];
        if (people[city] > 0 && arrival >= deadline) return false;
        waiting += people[city];
        ll until = city > first ? min(deadline, place[branch] - place[city - 1]) : deadline;
        if (until > arrival) {
            __int128 served = (__int128)p * (until - arrival);
            waiting = served >= waiting ? 0 : waiting - (ll)served;
        }
    }
    return waiting == 0;
}

ll productivity(int first, int branch, ll deadline, ll coins) {
    if (sum[branch] == sum[first - 1]) return 0;
    if (coins < 1 || !in_time(first, branch, deadline, coins)) return coins + 1;
    ll low = 1, high = coins;
    while (low < high) {
        ll middle = (low + high) / 2;
        if (in_time(first, branch, deadline, middle)) high = middle;
        else low = middle + 1;
    }
    return low;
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
        ll low = 0, high = place[n] + sum[n];
        while (low < high) {
            ll middle = (low + high) / 2;
            if (feasible(middle)) high = middle;
            else low = middle + 1;
        }
        printf("%lld\n", low);
    }
}
