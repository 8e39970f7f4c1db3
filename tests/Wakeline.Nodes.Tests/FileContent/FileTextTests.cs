using CsCheck;
using Wakeline.Nodes.FileContent;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.FileContent;

public class FileTextTests
{
    [Fact]
    public void Base64_is_read_in_every_spelling() => Gen.Byte.Array[0, 200].ForAll(bytes =>
    {
        var wrapped = Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks);
        Assert.Equal(bytes, FileText.FromBase64(wrapped));
        Assert.Equal(bytes, FileText.FromBase64($"data:image/png;base64,{wrapped}"));
        Assert.Equal(bytes, FileText.FromBase64(System.Buffers.Text.Base64Url.EncodeToString(bytes)));
    });

    [Fact]
    public void Every_encoding_that_is_offered_is_there()
    {
        var refused = Charsets.Option.Gaps.Single().Values.Select(Js.ToText).Concat(["base64", "hex"]);

        Assert.All(Charsets.Option.Choices.Select(choice => Js.ToText(choice.Value)).Except(refused), name =>
            Assert.Equal("a1", Charsets.Get(name).GetString(Charsets.Get(name).GetBytes("a1"))));
    }
}
