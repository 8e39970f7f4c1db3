namespace Wakeline.EndToEnd.Tests.Harness;

internal static class Complaints
{
    /// <summary>Unlike <c>Assert.Empty</c>, it shows each of them whole.</summary>
    public static void AssertNone(IEnumerable<string> complaints)
    {
        var all = complaints.ToList();
        Assert.True(all is [], string.Join('\n', all));
    }
}
