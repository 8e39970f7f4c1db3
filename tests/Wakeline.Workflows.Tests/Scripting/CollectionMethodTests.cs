namespace Wakeline.Workflows.Tests.Scripting;

public sealed class CollectionMethodTests(Scripts scripts) : IClassFixture<Scripts>
{
    [Theory]
    [InlineData("[[1, 2, 6].sum(), [1, 2, 6].average(), [].average()]", "[9,3,0]")]
    [InlineData("[[3, 1, 2].min(), [3, 1, 2].max()]", "[1,3]")]
    [InlineData("[[3, 1].first(), [3, 1].last(), [7].randomItem()]", "[3,1,7]")]
    [InlineData("[].first()", "Undefined")]
    [InlineData("[[].isEmpty(), [null].isNotEmpty()]", "[true,true]")]
    public void Arrays_are_summed_up(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("[1, '1', {a: 1, b: 2}, {b: 2, a: 1}].unique()", "[1,'1',{'a':1,'b':2}]")]
    [InlineData("[{a: 1, b: 1}, {a: 1, b: 2}, 5, 5].removeDuplicates('a')", "[{'a':1,'b':1},5]")]
    [InlineData("[1, 1, {a: 1}, {a: 2}].difference([{a: 1}])", "[1,{'a':2}]")]
    [InlineData("[1, 1, 2, [3]].intersection([[3], 1])", "[1,[3]]")]
    [InlineData("[1, 1, {a: 1}].union([{a: 1}, 2])", "[1,{'a':1},2]")]
    public void Arrays_compare_their_elements_deeply(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("[1, 2, 3].chunk(2)", "[[1,2],[3]]")]
    [InlineData("[0, false, '', null, [], {}, {a: null, b: 1}].compact()", "[0,false,{'b':1}]")]
    [InlineData("(a => [a.reverse(), a.append(3, [4]), a])([1, 2])", "[[2,1],[1,2,3,[4]],[1,2]]")]
    [InlineData("[{a: 1}, {b: 3}, 4, {a: null}].pluck('a')", "[1,null]")]
    [InlineData("[{a: 1, b: 2}, {b: 3}].pluck('b', 'a')", "[[1,2],3]")]
    [InlineData("[{a: 1, c: 3}, 5].renameKeys('a', 'x')", "[{'c':3,'x':1},5]")]
    [InlineData("[{k: 'a', v: 1}, {k: 'b'}].smartJoin('k', 'v')", "{'a':1}")]
    [InlineData("[{a: 1}, {a: 2, b: 3}].merge()", "{'a':1,'b':3}")]
    [InlineData("[{a: 1}, {b: 2}].merge([{a: 9, c: 3}])", "{'a':1,'c':3}")]
    public void Arrays_are_reshaped_without_being_changed(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("[({a: 1}).keys(), ({a: 1}).values(), ({}).isEmpty()]", "[['a'],[1],true]")]
    [InlineData("[({a: null}).hasField('a'), ({a: 1}).hasField('b')]", "[true,false]")]
    [InlineData("({a: 0, b: '', c: null, d: {x: 1, y: ''} }).compact()", "{'a':0,'d':{'x':1}}")]
    [InlineData("({a: 1, b: 2}).removeField('a')", "{'b':2}")]
    [InlineData("({a: 'xy', b: 'z', c: 1}).keepFieldsContaining('x')", "{'a':'xy'}")]
    [InlineData("({a: 'xy', b: 'z', c: 1}).removeFieldsContaining('x')", "{'b':'z','c':1}")]
    [InlineData("({a: [1, 2], 'b c': 'é&'}).urlEncode()", "'a=1%2C2&b+c=%C3%A9%26'")]
    public void Objects_are_read_and_filtered(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("['1', 2].sum()", "element 0 is a string")]
    [InlineData("[1].chunk(0)", "1 or more")]
    [InlineData("[1].union(2)", "takes an array")]
    [InlineData("[{}].renameKeys('a')", "pairs of names")]
    [InlineData("[{}].smartJoin('k')", "two fields")]
    [InlineData("({}).keepFieldsContaining('')", "text to look for")]
    public void Misuse_fails_and_says_why(string code, string words) =>
        Assert.Contains(words, scripts.Expression(code));
}
