using System.Text;

namespace Hcf.Studies.Tests;

public sealed class UserTextTests : IDisposable
{
    private const string Text = "name = \"Zürich 東京\"\n[network]\nusers = 5\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void Every_unicode_form_gives_the_same_text(string name, bool marked, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string path = Saved([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.ReplaceLineEndings(lineEnd))]);

        Assert.Equal(Text, UserText.Read(path, "study file", 1));
    }

    [Fact]
    public void A_legacy_code_page_is_harmless_in_a_comment_and_refused_in_a_name()
    {
        Assert.Equal(7, StudyLoader.Load(Saved(Encoding.Latin1.GetBytes("# 30° in Zürich\nepochs = 7")), []).Epochs);
        Assert.Contains(
            ":1: name has characters that are neither UTF-8",
            Refusal(Saved(Encoding.Latin1.GetBytes("name = 'Zürich'"))),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_may_be_exactly_as_large_as_the_limit()
    {
        string largest = "epochs = 7 #".PadRight(1 << 20);

        Assert.Equal(7, StudyLoader.Load(_scratch.Write("a.toml", largest), []).Epochs);
        Assert.Contains(
            "1048577 bytes are too many: the limit for a study file is 1 MB",
            Refusal(_scratch.Write("b.toml", largest + " ")),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_is_named_as_one() => Assert.Contains("this is a folder", Refusal(_scratch.Folder), StringComparison.Ordinal);

    [Fact]
    public void A_workbook_is_not_taken_for_text() =>
        Assert.Contains("this is not text", Refusal(Saved([0x50, 0x4B, 3, 4, 20, 0, 0, 0, 8, 0, 0, 0, 0x21, 0])), StringComparison.Ordinal);

    [Theory]
    [InlineData("")]
    [InlineData("no/such/network.json")]
    public void A_missing_file_is_named_as_one(string path) => Assert.Contains(
        "there is no such network file", Assert.Throws<BadInputException>(() => OneNetwork.Read(path)).Message, StringComparison.Ordinal);

    private static string Refusal(string path) => Assert.Throws<BadInputException>(() => StudyLoader.Load(path, [])).Message;

    private string Saved(byte[] bytes)
    {
        File.WriteAllBytes(_scratch.PathOf("file"), bytes);
        return _scratch.PathOf("file");
    }
}
