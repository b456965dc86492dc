// Go backwards from town N, finding the least fuel with which each town must be reached. Every row and column has
// a heap of the towns ahead, and drops those out of range when they come to the top. O(N log N).
#include <bits/stdc++.h>
using namespace std;
using Heap = priority_queue<pair<int, int>, vector<pair<int, int>>, greater<>>;

int at[300000][2], petrol[300000], following[300000];
Heap ahead[2][100002];

int main() {
    int n, k, range;
    scanf("%d %d %d", &n, &k, &range);
    vector<tuple<int, int, int>> order;
    for (int i = 0; i < n; i++) {
        scanf("%d %d %d", &at[i][0], &at[i][1], &petrol[i]);
        order.emplace_back(at[i][0], at[i][1], i);
    }
    sort(order.rbegin(), order.rend());
    vector<int> need(n, INT_MAX);
    need[n - 1] = 0;
    for (auto [x, y, town] : order) {
        for (int axis : {0, 1}) {
            Heap &heap = ahead[axis][at[town][axis]];
            while (!heap.empty() && at[heap.top().second][!axis] > at[town][!axis] + range) heap.pop();
            if (heap.empty()) continue;
            int fuel = max(0, heap.top().first + k - petrol[town]);
            if (fuel < need[town]) need[town] = fuel, following[town] = heap.top().second;
        }
        if (need[town] == INT_MAX) continue;
        ahead[0][x].push({need[town], town});
        ahead[1][y].push({need[town], town});
    }
    if (need[0] > 0) {
        puts("NO");
        return 0;
    }
    vector<int> route = {0};
    int fuel = 0;
    for (int town = 0; town != n - 1; town = following[town]) {
        fuel += petrol[town] - k;
        route.push_back(following[town]);
    }
    printf("YES\n%zu\n", route.size());
    for (int town : route) printf("%d %d\n", at[town][0], at[town][1]);
    printf("%d\n", fuel);
}
