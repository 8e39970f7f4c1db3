using System.Text.Json;
using CsCheck;
using Wakeline.Cli.Bundles;

namespace Wakeline.Cli.Tests.Bundles;

public sealed class BundleTests : IDisposable
{
    private const int Size = 5;

    private static readonly Gen<int[][]> Graphs =
        Gen.Frequency((1, Gen.Const(Array.Empty<int>())), (1, Gen.Int[0, Size - 1].Array[1, 2])).Array[Size];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wakeline-");

    [Fact]
    public void Children_come_first_or_else_a_cycle_is_reported() => Graphs.ForAll(
        calls =>
        {
            var folder = _folder.CreateSubdirectory($"{Guid.NewGuid():N}").FullName;
            foreach (var (caller, children) in calls.Index())
            {
                File.WriteAllText(Path.Combine(folder, $"{caller}.json"), Calling(children));
            }

            var bundle = Bundle.Read(folder);

            var order = bundle.Members.Select(member => member.Id).ToList();
            var isOrdered = calls.Index().All(caller =>
                caller.Item.All(child => order.IndexOf($"{child}") < order.IndexOf($"{caller.Index}")));
            Assert.Equal(Size, order.Count);
            Assert.Equal(HasCycle(calls), bundle.Problems.Any(each => each.Problem.Code == BundleRules.Cycle));
            Assert.Equal(!HasCycle(calls), isOrdered);
        },
        cases: 100);

    [Fact]
    public void Any_text_gives_a_plain_name_of_its_own() => Gen.String.ForAll(text =>
    {
        Assert.Matches(@"^[A-Za-z0-9_][A-Za-z0-9_-]{0,35}\z", SafeName.For(text));
        Assert.NotEqual(SafeName.For(text), SafeName.For($"{text}/"));
    });

    public void Dispose() => _folder.Delete(recursive: true);

    /// <summary>Only a cycle allows a chain of as many calls as there are workflows.</summary>
    private static bool HasCycle(int[][] calls) => Enumerable.Range(0, Size)
        .Aggregate(Enumerable.Range(0, Size), (reached, _) => reached.SelectMany(each => calls[each])).Any();

    private static string Calling(int[] children) => JsonSerializer.Serialize(new
    {
        nodes = children.Select((child, index) => new
        {
            name = $"Call {index}",
            type = "wakeline.fanOut",
            parameters = new { workflowId = "{{SUBWKFL_" + child + "_LFKWBUS}}" },
        }),
    });
}
