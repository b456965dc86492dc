// A minimum cut of one chain for each course, by push-relabel: always discharge the highest node, and now and then
// take the heights afresh from the sink. N(M + 1) nodes and about (N + K)M edges.
#include <bits/stdc++.h>
using namespace std;

const int INF = 20000, SINK = 10100, TOP = SINK + 1;
struct Edge { int to, room, twin; };
vector<Edge> edges[TOP];
int excess[TOP], height[TOP];
priority_queue<pair<int, int>> active;

void add(int u, int v, int capacity) {
    edges[u].push_back({v, capacity, (int)edges[v].size()});
    edges[v].push_back({u, 0, (int)edges[u].size() - 1});
}

void measure() {
    fill(height, height + SINK, TOP);
    active = {};
    vector<int> found = {SINK};
    for (size_t i = 0; i < found.size(); i++)
        for (Edge e : edges[found[i]])
            if (height[e.to] == TOP && edges[e.to][e.twin].room > 0) {
                height[e.to] = height[found[i]] + 1;
                found.push_back(e.to);
                if (excess[e.to] > 0) active.push({height[e.to], e.to});
            }
}

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    auto node = [&](int course, int done) { return course * (m + 1) + done; };
    for (int i = 0; i < n; i++) {
        excess[node(i, 0)] = INF;
        for (int j = 0; j < m; j++) {
            int score;
            scanf("%d", &score);
            add(node(i, j), node(i, j + 1), score < 0 ? INF : 100 - score);
        }
        add(node(i, m), SINK, INF);
    }
    while (k--) {
        int a, b;
        scanf("%d %d", &a, &b);
        for (int j = 0; j < m; j++) add(node(a - 1, j), node(b - 1, j + 1), INF);
    }
    measure();
    for (int steps = 1; !active.empty(); steps++) {
        int u = active.top().second, lowest = TOP;
        active.pop();
        for (Edge &e : edges[u]) {
            if (height[e.to] < height[u] && e.room > 0 && excess[u] > 0) {
                int sent = min(excess[u], e.room);
                if (excess[e.to] == 0 && e.to != SINK) active.push({height[e.to], e.to});
                e.room -= sent, edges[e.to][e.twin].room += sent;
                excess[u] -= sent, excess[e.to] += sent;
            }
            if (e.room > 0) lowest = min(lowest, height[e.to]);
        }
        if (excess[u] > 0 && (height[u] = min(TOP, lowest + 1)) < TOP) active.push({height[u], u});
        if (steps % 10000 == 0) measure();
    }
    printf("%.2f\n", 100 - 1.0 * excess[SINK] / n);
}
