using Wakeline.Core.Database;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>
/// Settles reports that arrive one by one, many to a transaction. Callbacks of one fan-out all need its row, so apart
/// they would queue for that lock, each holding a connection and paying for a commit.
/// </summary>
internal sealed class ReportBatcher(Settler settler)
{
    private readonly Batcher<Report, Receipt> _batcher = new(settler.SettleAsync);

    /// <summary>Completes when the report has been committed.</summary>
    public Task<Receipt> SettleAsync(Report report) => _batcher.AddAsync(report);
}
