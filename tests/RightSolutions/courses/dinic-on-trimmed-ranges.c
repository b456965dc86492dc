// Trim each course to the semesters that its prerequisites allow, then cut a chain for each course with Dinic's
// algorithm, counting levels from the sink. At most NM nodes and (N + K)M edges.
#include <stdio.h>
#include <string.h>
#define NODES 10202
#define EDGES 40010
#define INF 1000000
enum { SOURCE, SINK };

int score[101][101], early[101], late[101], a[100], b[100];
int head[NODES], current[NODES], level[NODES], queue[NODES], to[EDGES], next[EDGES], room[EDGES], edges = 2;

int node(int course, int semester) {
    return semester <= early[course] ? SOURCE : semester > late[course] ? SINK : course * 100 + semester;
}

void arc(int u, int v, int capacity) {
    to[edges] = v, room[edges] = capacity, next[edges] = head[u];
    head[u] = edges++;
}

int find_levels(void) {
    memset(level, 0, sizeof level);
    int count = 0;
    level[queue[count++] = SINK] = 1;
    for (int i = 0; i < count; i++)
        for (int e = head[queue[i]]; e; e = next[e])
            if (room[e ^ 1] && !level[to[e]]) level[queue[count++] = to[e]] = level[queue[i]] + 1;
    return level[SOURCE];
}

int augment(int u, int limit) {
    if (u == SINK) return limit;
    for (int e; (e = current[u]); current[u] = next[e]) {
        if (!room[e] || level[to[e]] != level[u] - 1) continue;
        int sent = augment(to[e], limit < room[e] ? limit : room[e]);
        room[e] -= sent;
        room[e ^ 1] += sent;
        if (sent) return sent;
    }
    return 0;
}

int main(void) {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    for (int i = 1; i <= n; i++) {
        for (int j = 1; j <= m; j++) scanf("%d", &score[i][j]);
        early[i] = 1, late[i] = m;
    }
    for (int r = 0; r < k; r++) scanf("%d %d", &a[r], &b[r]);
    for (int round = 0; round < n; round++)
        for (int r = 0; r < k; r++) {
            if (early[b[r]] <= early[a[r]]) early[b[r]] = early[a[r]] + 1;
            if (late[a[r]] >= late[b[r]]) late[a[r]] = late[b[r]] - 1;
        }
    for (int i = 1; i <= n; i++)
        for (int j = early[i]; j <= late[i]; j++) {
            arc(node(i, j), node(i, j + 1), score[i][j] == -1 ? INF : 100 - score[i][j]);
            arc(node(i, j + 1), node(i, j), INF);
        }
    for (int r = 0; r < k; r++)
        for (int j = early[a[r]]; j <= late[a[r]]; j++) {
            arc(node(a[r], j), node(b[r], j + 1), INF);
            arc(node(b[r], j + 1), node(a[r], j), 0);
        }
    int total = 100 * n;
    while (find_levels()) {
        memcpy(current, head, sizeof head);
        for (int sent; (sent = augment(SOURCE, INF));) total -= sent;
    }
    printf("%.2f\n", (double)total / n);
}
