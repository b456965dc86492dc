namespace Judge.App.Requests;

/// <summary>A key of <see cref="Receipts"/>. Its lease is renewed until it gets an answer or is disposed.</summary>
public sealed class HeldReceipt : IAsyncDisposable
{
    private readonly Receipts receipts;
    private readonly string key;
    private readonly PeriodicTimer timer = new(Receipts.Lease / 3);
    private readonly Task renewing;
    private bool isSettled;

    internal HeldReceipt(Receipts receipts, string key)
    {
        (this.receipts, this.key) = (receipts, key);
        renewing = RenewAsync();
    }

    public Task KeepAsync(string answer, TimeSpan lifetime) =>
        SettleAsync(() => receipts.SetAsync(key, answer, lifetime));

    public async ValueTask DisposeAsync() => await SettleAsync(() => receipts.ReleaseAsync(key));

    private async Task SettleAsync(Func<Task> settle)
    {
        timer.Dispose();
        if (!isSettled)
        {
            isSettled = true;
            await renewing;
            await settle();
        }
    }

    private async Task RenewAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            await receipts.SetAsync(key, null, Receipts.Lease);
        }
    }
}
