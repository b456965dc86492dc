// A minimum cut of one chain for each piece. Measure the distances to the sink, push all excess downhill from the
// farthest node to the nearest, and repeat until none can move. A wave costs O((N + K)M).
#include <stdio.h>
#include <string.h>
#define NODES 10001
#define EDGES 40002
#define INF 100000

int n, m, head[NODES], excess[NODES], depth[NODES], order[NODES], to[EDGES], next[EDGES], room[EDGES], edges = 2;

// Node 0 is the sink, and stands for "after the last button".
int node(int piece, int button) { return button > m ? 0 : (piece - 1) * m + button; }

void add(int u, int v, int capacity) {
    to[edges] = v, room[edges] = capacity, next[edges] = head[u], head[u] = edges++;
    to[edges] = u, next[edges] = head[v], head[v] = edges++;
}

int wave(void) {
    memset(depth, 0, sizeof depth);
    depth[0] = 1;
    int count = 1, moved = 0;
    for (int i = 0; i < count; i++)
        for (int e = head[order[i]]; e; e = next[e])
            if (room[e ^ 1] > 0 && !depth[to[e]]) {
                depth[to[e]] = depth[order[i]] + 1;
                order[count++] = to[e];
            }
    while (--count) {
        int u = order[count];
        for (int e = head[u]; e && excess[u] > 0; e = next[e]) {
            if (depth[to[e]] + 1 != depth[u]) continue;
            int sent = excess[u] < room[e] ? excess[u] : room[e];
            room[e] -= sent, room[e ^ 1] += sent;
            excess[u] -= sent, excess[to[e]] += sent;
            moved = 1;
        }
    }
    return moved;
}

int main(void) {
    int k;
    scanf("%d %d", &n, &m);
    for (int i = 1; i <= n; i++) {
        excess[node(i, 1)] = INF;
        for (int j = 1; j <= m; j++) {
            int energy;
            scanf("%d", &energy);
            add(node(i, j), node(i, j + 1), energy == -1 ? INF : 100 - energy);
        }
    }
    scanf("%d", &k);
    while (k--) {
        int u, v;
        scanf("%d %d", &u, &v);
        for (int j = 1; j <= m; j++) add(node(u, j), node(v, j + 1), INF);
    }
    while (wave()) {}
    printf("%.2f\n", (100.0 * n - excess[0]) / n);
}
