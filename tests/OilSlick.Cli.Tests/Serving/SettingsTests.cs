using System.Text;

namespace OilSlick.Cli.Tests;

/// <summary>Each case is refused at start, and the refusal shows which value was used.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData(null, null, "--silo-port 70001")]
    [InlineData("OILSLICK_SILO_PORT", null, "--silo-port 70002")]
    [InlineData("OILSLICK_SiloPort", null, "--silo-port 70002")]
    [InlineData("OILSLICK_SILO_PORT", "5000", "--silo-port is for a cluster")]
    public void A_flag_beats_a_variable_which_beats_the_file(string? variable, string? flag, string refusal)
    {
        File.WriteAllText(folder["oilslick.json"], "{\r\n  // As Notepad saves it.\r\n  \"SiloPort\": 70001,\r\n}", Encoding.Unicode);
        Dictionary<string, string> variables = new() { [variable ?? "OILSLICK_SERVICE_PORT"] = "70002" };
        var printout = Executable.Run(
            variables, ["serve", "--config", folder["oilslick.json"], .. flag is null ? [] : new[] { "--silo-port", flag }]);
        Assert.Equal(2, printout.ExitStatus);
        Assert.Contains(refusal, printout.Error);
    }

    [Theory]
    [InlineData("""{ "SiloProt": 1 }""", "oilslick.json: there is no setting SiloProt")]
    [InlineData("""{ "DrainSeconds": "soon" }""", "It is set by DrainSeconds in ")]
    [InlineData("""{ "Store": { "Folder": "hunter2" } }""", "oilslick.json: Store is neither a value nor a list")]
    [InlineData("{\n\"Database\": hunter2 }", "oilslick.json: it is not JSON: the fault is in line 2")]
    [InlineData("""{ "Database": "Host=127.0.0.1;Password=hunter2" }""", "needs both --database and --store")]
    [InlineData("""{ "Database": "Pasword=hunter2", "Store": "blobs" }""", "--database: give Host=")]
    [InlineData("""{ "Database": "Host=127.0.0.1", "Store": "AccountKey=hunter2" }""", "--store: give a folder")]
    [InlineData("""{ "Database": "Host=127.0.0.1;Port=1;Password=hunter2", "Store": "blobs" }""", "the database cannot be used")]
    public void A_wrong_setting_is_named_and_no_secret_is(string json, string refusal)
    {
        File.WriteAllText(folder["oilslick.json"], json);
        var printout = Executable.Run("serve", "--config", folder["oilslick.json"], "--verbose");
        Assert.NotEqual(0, printout.ExitStatus);
        Assert.Contains(refusal, printout.Error);
        Assert.DoesNotContain("hunter2", printout.Error);
    }

    public void Dispose() => folder.Dispose();
}
