<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
 <context>
  <name>ClearingDesk</name>
  <message>
   <source>(absent)</source>
   <translation>（无此记录）</translation>
  </message>
  <message>
   <source>(not compared)</source>
   <translation>（未核对）</translation>
  </message>
  <message>
   <source>A book is a file: give its path, or a sqlite:/// URL.</source>
   <translation>账簿是一个文件：请给出其路径或 sqlite:/// 地址。</translation>
  </message>
  <message>
   <source>A code is at most {most} readable characters, on one line.</source>
   <translation>编码最多 {most} 个可读字符，且不能换行。</translation>
  </message>
  <message>
   <source>A made-up month at INE, SHFE and CFFEX, with a few differences, a margin call, and the last day left for you.</source>
   <translation>上期能源、上期所和中金所的一个虚构月份，含几处差异和一次追加保证金，最后一天留给您来做。</translation>
  </message>
  <message>
   <source>A quotation mark is not closed, or is followed by more text. The file may be cut off.</source>
   <translation>引号未闭合，或引号后还有其他文字。文件可能不完整。</translation>
  </message>
  <message>
   <source>A rate is a fraction of 1 at most. Write 12% as 0.12, or with its % sign.</source>
   <translation>比率不能大于 1。12% 请写成 0.12，或带上 % 号。</translation>
  </message>
  <message>
   <source>A trade price was mistyped in our records</source>
   <translation>我方记录中有一笔成交价录入错误</translation>
  </message>
  <message>
   <source>A warrant is priced at its product's front month, and this exchange's prices hold none.</source>
   <translation>仓单按该品种最近交割月合约计价，但本交易所的结算价中没有该品种的合约。</translation>
  </message>
  <message>
   <source>Add a ledger</source>
   <translation>添加账户</translation>
  </message>
  <message>
   <source>Add at least one ledger at {exchange}.</source>
   <translation>请至少为 {exchange} 添加一个账户。</translation>
  </message>
  <message>
   <source>Add the missing files to the folder and import it again.</source>
   <translation>请把缺少的文件放入文件夹后重新导入。</translation>
  </message>
  <message>
   <source>Agrees</source>
   <translation>一致</translation>
  </message>
  <message>
   <source>Amount (RMB)</source>
   <translation>金额（元）</translation>
  </message>
  <message>
   <source>An earlier day or the set-up has changed since it was cleared. Do not rely on its figures.</source>
   <translation>本日结算后，之前的交易日或设置发生了变化。请勿使用本日现有数据。</translation>
  </message>
  <message>
   <source>Arbitrage</source>
   <translation>套利</translation>
  </message>
  <message>
   <source>Article {article} of the {title}</source>
   <translation>《{title}》第{article}条</translation>
  </message>
  <message>
   <source>As it should appear on letters</source>
   <translation>将显示在函件和报表上</translation>
  </message>
  <message>
   <source>Asset</source>
   <translation>资产</translation>
  </message>
  <message>
   <source>Audit trail</source>
   <translation>操作记录</translation>
  </message>
  <message>
   <source>Beijing {time}</source>
   <translation>北京时间 {time}</translation>
  </message>
  <message>
   <source>Benchmark price</source>
   <translation>基准价</translation>
  </message>
  <message>
   <source>Bond {bond} matures on {day} and no longer counts.</source>
   <translation>国债 {bond} 将于 {day} 到期，已不再计入实际可用金额。</translation>
  </message>
  <message>
   <source>Brought forward</source>
   <translation>期初结存</translation>
  </message>
  <message>
   <source>Buy</source>
   <translation>买</translation>
  </message>
  <message>
   <source>CFFEX</source>
   <translation>中金所</translation>
  </message>
  <message>
   <source>Cancel</source>
   <translation>取消</translation>
  </message>
  <message>
   <source>Cancelled. The unfinished step was undone.</source>
   <translation>已取消，未完成的步骤已撤销。</translation>
  </message>
  <message>
   <source>Change on missing days</source>
   <translation>缺失日变动</translation>
  </message>
  <message>
   <source>Change the firm and its ledgers…</source>
   <translation>修改公司及账户…</translation>
  </message>
  <message>
   <source>Changed files: {names}</source>
   <translation>变更的文件：{names}</translation>
  </message>
  <message>
   <source>Check the exchange's figures</source>
   <translation>核对交易所数据</translation>
  </message>
  <message>
   <source>Checked by</source>
   <translation>复核</translation>
  </message>
  <message>
   <source>Choose a folder…</source>
   <translation>选择文件夹…</translation>
  </message>
  <message>
   <source>Choose at least one exchange.</source>
   <translation>请至少选择一家交易所。</translation>
  </message>
  <message>
   <source>Choose the day's folder</source>
   <translation>选择当日文件夹</translation>
  </message>
  <message>
   <source>Choose the first day's folder</source>
   <translation>选择首个交易日的文件夹</translation>
  </message>
  <message>
   <source>Clear them again</source>
   <translation>重新结算</translation>
  </message>
  <message>
   <source>Cleared again: the opening state or the rules changed</source>
   <translation>期初数据或规则变更，重新结算</translation>
  </message>
  <message>
   <source>Cleared, but nothing was compared</source>
   <translation>已结算，但未作任何核对</translation>
  </message>
  <message>
   <source>Clearing Desk</source>
   <translation>结算台</translation>
  </message>
  <message>
   <source>Clearing Desk met a fault of its own. The unfinished step was undone.</source>
   <translation>程序发生内部错误，未完成的步骤已撤销。</translation>
  </message>
  <message>
   <source>Clearing and comparing</source>
   <translation>正在结算并核对</translation>
  </message>
  <message>
   <source>Clearing member</source>
   <translation>结算会员</translation>
  </message>
  <message>
   <source>Clearing reserve</source>
   <translation>结算准备金</translation>
  </message>
  <message>
   <source>Clearing {day} again</source>
   <translation>正在重新结算 {day}</translation>
  </message>
  <message>
   <source>Clears the day again from your own records, compares it with the exchange's figures to the fen, and prepares the objection and the statements.</source>
   <translation>用公司自己的记录重新结算当日，与交易所数据逐分核对，并生成异议函和结算报表。</translation>
  </message>
  <message>
   <source>Client</source>
   <translation>客户编码</translation>
  </message>
  <message>
   <source>Close</source>
   <translation>关闭</translation>
  </message>
  <message>
   <source>Close today</source>
   <translation>平今</translation>
  </message>
  <message>
   <source>Close yesterday</source>
   <translation>平昨</translation>
  </message>
  <message>
   <source>Closing cash</source>
   <translation>期末货币资金</translation>
  </message>
  <message>
   <source>Collateral</source>
   <translation>充抵资产</translation>
  </message>
  <message>
   <source>Collateral counted</source>
   <translation>充抵金额</translation>
  </message>
  <message>
   <source>Collateral of kind {kind} needs this value.</source>
   <translation>{kind} 类充抵资产必须填写此项。</translation>
  </message>
  <message>
   <source>Contract</source>
   <translation>合约</translation>
  </message>
  <message>
   <source>Copy</source>
   <translation>复制</translation>
  </message>
  <message>
   <source>Counted from the next day session's open (the later reading)</source>
   <translation>自下一交易日日盘开市起算（较晚的理解）</translation>
  </message>
  <message>
   <source>Counted from the next open, night session included (the earlier, safe reading)</source>
   <translation>自下一次开市起算，含夜盘（较早、较稳妥的理解）</translation>
  </message>
  <message>
   <source>Currency</source>
   <translation>币种</translation>
  </message>
  <message>
   <source>Daily Fund Settlement Statement</source>
   <translation>资金结算日报</translation>
  </message>
  <message>
   <source>Daily and monthly, as PDF or Excel.</source>
   <translation>日报和月报，可存为 PDF 或 Excel。</translation>
  </message>
  <message>
   <source>Date</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>Days out of date: {count}, from {day}.</source>
   <translation>自 {day} 起有 {count} 个交易日需重新结算。</translation>
  </message>
  <message>
   <source>Deadline passed; special circumstances until {time}</source>
   <translation>已过异议时限；特殊情况可至 {time}</translation>
  </message>
  <message>
   <source>Deposits</source>
   <translation>入金</translation>
  </message>
  <message>
   <source>Differences</source>
   <translation>差异</translation>
  </message>
  <message>
   <source>Differences: {levels}.</source>
   <translation>差异项数：{levels}。</translation>
  </message>
  <message>
   <source>Differs</source>
   <translation>有差异</translation>
  </message>
  <message>
   <source>Disputes</source>
   <translation>异议</translation>
  </message>
  <message>
   <source>Drop one folder that holds all of the day's files.</source>
   <translation>请拖入一个包含当日全部文件的文件夹。</translation>
  </message>
  <message>
   <source>Drop the day's folder on this window, or choose another day above.</source>
   <translation>请把当日文件夹拖到本窗口，或在上方选择其他交易日。</translation>
  </message>
  <message>
   <source>Drop the folder for {exchange} {day} on this window</source>
   <translation>请把 {exchange} {day} 的文件夹拖到本窗口</translation>
  </message>
  <message>
   <source>Enter all three opening balances, or leave all three to the first day's folder.</source>
   <translation>三项期初余额请全部填写，或全部留空以从首日文件夹读取。</translation>
  </message>
  <message>
   <source>Enter the firm's name.</source>
   <translation>请填写公司名称。</translation>
  </message>
  <message>
   <source>Enter the ledger's code, as the files give it.</source>
   <translation>请按文件中的写法填写账户代码。</translation>
  </message>
  <message>
   <source>Enter the member number at {exchange}.</source>
   <translation>请填写在 {exchange} 的会员号。</translation>
  </message>
  <message>
   <source>Enter the minimum reserve: the rules give none for this kind of ledger.</source>
   <translation>请填写最低结算准备金：规则未规定此类账户的标准。</translation>
  </message>
  <message>
   <source>Enter the trading day.</source>
   <translation>请填写交易日。</translation>
  </message>
  <message>
   <source>Every trade, client position and funds item is the same, to the fen.</source>
   <translation>每笔成交、每个客户持仓和每项资金都分毫不差。</translation>
  </message>
  <message>
   <source>Excel shortened this number and may have lost digits. Write it in full.</source>
   <translation>此数字已被 Excel 缩写，可能丢失位数。请写出完整数字。</translation>
  </message>
  <message>
   <source>Excel turned this code into a number and lost digits. Use the file as downloaded.</source>
   <translation>此编码已被 Excel 转成数字并丢失位数。请使用下载的原始文件。</translation>
  </message>
  <message>
   <source>Exchange</source>
   <translation>交易所</translation>
  </message>
  <message>
   <source>Exchange less ours</source>
   <translation>差额（交易所－我方）</translation>
  </message>
  <message>
   <source>Exchange records compared: {counts}.</source>
   <translation>已核对交易所记录数：{counts}。</translation>
  </message>
  <message>
   <source>Exchange's</source>
   <translation>交易所数据</translation>
  </message>
  <message>
   <source>Exchange's cash against its own items</source>
   <translation>交易所货币资金与其各项之和</translation>
  </message>
  <message>
   <source>Exchange's reserve against its own items</source>
   <translation>交易所结算准备金与其各项之和</translation>
  </message>
  <message>
   <source>Expected one of: {choices}.</source>
   <translation>应为以下之一：{choices}。</translation>
  </message>
  <message>
   <source>Export to Excel</source>
   <translation>导出 Excel</translation>
  </message>
  <message>
   <source>Fees</source>
   <translation>手续费</translation>
  </message>
  <message>
   <source>File and row</source>
   <translation>文件及行号</translation>
  </message>
  <message>
   <source>Files and versions</source>
   <translation>文件与版本</translation>
  </message>
  <message>
   <source>Files not read: {names}</source>
   <translation>未读取的文件：{names}</translation>
  </message>
  <message>
   <source>Files read: {names}</source>
   <translation>已读取的文件：{names}</translation>
  </message>
  <message>
   <source>Filter</source>
   <translation>筛选</translation>
  </message>
  <message>
   <source>Firm</source>
   <translation>公司</translation>
  </message>
  <message>
   <source>Firm's name</source>
   <translation>公司名称</translation>
  </message>
  <message>
   <source>First trading day</source>
   <translation>首个交易日</translation>
  </message>
  <message>
   <source>For a day imported under the wrong date. It leaves the statements, and later days go out of date. Its files stay in the book.</source>
   <translation>用于按错误日期导入的交易日。撤回后该日不再列入报表，之后各日需重新结算；其文件仍保存在账簿中。</translation>
  </message>
  <message>
   <source>For each ledger: a line for every trading day, totals and the closing balance. It names any day that is missing or differs.</source>
   <translation>按账户列示每个交易日、合计和期末结存，并注明缺失或有差异的交易日。</translation>
  </message>
  <message>
   <source>For each ledger: from opening cash to the clearing reserve, the margin call and the amount that may be withdrawn.</source>
   <translation>按账户列示从期初货币资金到结算准备金的计算，以及追加保证金和可提资金。</translation>
  </message>
  <message>
   <source>For ledger {ledger}, your clearing reserve is RMB {theirs} and ours is RMB {ours}, a difference of RMB {difference}.</source>
   <translation>账户 {ledger} 的结算准备金，贵方为人民币 {theirs} 元，我方为 {ours} 元，相差 {difference} 元。</translation>
  </message>
  <message>
   <source>For reference</source>
   <translation>参考项目</translation>
  </message>
  <message>
   <source>Forced liquidation</source>
   <translation>强行平仓</translation>
  </message>
  <message>
   <source>Foreign currency</source>
   <translation>外汇</translation>
  </message>
  <message>
   <source>Foreign currency counted</source>
   <translation>外汇折后金额</translation>
  </message>
  <message>
   <source>Funds</source>
   <translation>资金</translation>
  </message>
  <message>
   <source>Futures firm member</source>
   <translation>期货公司会员</translation>
  </message>
  <message>
   <source>Give a reason.</source>
   <translation>请填写原因。</translation>
  </message>
  <message>
   <source>Give either --day or --month.</source>
   <translation>请给出 --day 或 --month 其中之一。</translation>
  </message>
  <message>
   <source>Go to Statements</source>
   <translation>前往报表</translation>
  </message>
  <message>
   <source>Go to Today</source>
   <translation>前往今日</translation>
  </message>
  <message>
   <source>Government bond</source>
   <translation>国债</translation>
  </message>
  <message>
   <source>Hedge flag</source>
   <translation>投机/套保</translation>
  </message>
  <message>
   <source>Hedging</source>
   <translation>套保</translation>
  </message>
  <message>
   <source>INCOMPLETE: these trading days are not in the book: {days}.</source>
   <translation>本表不完整：账簿中缺少以下交易日：{days}。</translation>
  </message>
  <message>
   <source>INE</source>
   <translation>上期能源</translation>
  </message>
  <message>
   <source>If our records are wrong, correct the files and import them again.</source>
   <translation>如为我方记录有误，请更正文件后重新导入。</translation>
  </message>
  <message>
   <source>Import</source>
   <translation>导入</translation>
  </message>
  <message>
   <source>Import the day's files</source>
   <translation>导入当日文件</translation>
  </message>
  <message>
   <source>Import the practice folder</source>
   <translation>导入练习文件夹</translation>
  </message>
  <message>
   <source>Imported</source>
   <translation>导入</translation>
  </message>
  <message>
   <source>Interest</source>
   <translation>利息</translation>
  </message>
  <message>
   <source>It holds your trades, prices and rates, with cash and collateral if there are any, as CSV or Excel. The exchange's trades, positions and funds go in a folder named exchange inside it.</source>
   <translation>文件夹内放我方的成交、结算价和费率，以及出入金和充抵资产（如有），CSV 或 Excel 均可。交易所的成交、持仓和资金放在其中名为“交易所”或 exchange 的子文件夹里。</translation>
  </message>
  <message>
   <source>Item</source>
   <translation>项目</translation>
  </message>
  <message>
   <source>Its name, member numbers, ledgers and opening balances. The book stays on this computer.</source>
   <translation>填写公司名称、会员号、账户和期初余额。账簿只保存在本机。</translation>
  </message>
  <message>
   <source>Kind</source>
   <translation>类型</translation>
  </message>
  <message>
   <source>Language</source>
   <translation>语言</translation>
  </message>
  <message>
   <source>Ledger</source>
   <translation>账户</translation>
  </message>
  <message>
   <source>Ledger {ledger}</source>
   <translation>账户 {ledger}</translation>
  </message>
  <message>
   <source>Ledger {ledger} has cleared days, so it cannot be removed.</source>
   <translation>账户 {ledger} 已有结算记录，不能删除。</translation>
  </message>
  <message>
   <source>Ledger {ledger} has no opening balance for {day}. Enter it in Settings, or list it in the folder's opening table.</source>
   <translation>账户 {ledger} 没有 {day} 的期初余额。请在“设置”中填写，或列入文件夹的期初表（opening）。</translation>
  </message>
  <message>
   <source>Ledger {ledger} needs its own minimum reserve: the rules give none for kind {kind}.</source>
   <translation>账户 {ledger} 须填写最低结算准备金：规则未规定 {kind} 类账户的标准。</translation>
  </message>
  <message>
   <source>Level</source>
   <translation>层级</translation>
  </message>
  <message>
   <source>Long</source>
   <translation>买持仓</translation>
  </message>
  <message>
   <source>Lots</source>
   <translation>手数</translation>
  </message>
  <message>
   <source>Lots closed today</source>
   <translation>平今手数</translation>
  </message>
  <message>
   <source>Making the practice month: {exchange} {day}</source>
   <translation>正在生成练习月份：{exchange} {day}</translation>
  </message>
  <message>
   <source>Margin call</source>
   <translation>追加保证金</translation>
  </message>
  <message>
   <source>Margin call on ledger {ledger}: pay in {amount} before the next open, or {consequence}.</source>
   <translation>账户 {ledger} 须追加保证金 {amount} 元，请在下一次开市前补足，否则{consequence}。</translation>
  </message>
  <message>
   <source>Maturity</source>
   <translation>到期日</translation>
  </message>
  <message>
   <source>Member</source>
   <translation>会员名称</translation>
  </message>
  <message>
   <source>Member number</source>
   <translation>会员号</translation>
  </message>
  <message>
   <source>Member's seal</source>
   <translation>会员盖章</translation>
  </message>
  <message>
   <source>Minimum reserve</source>
   <translation>最低结算准备金</translation>
  </message>
  <message>
   <source>Month</source>
   <translation>月份</translation>
  </message>
  <message>
   <source>Monthly Fund Settlement Statement</source>
   <translation>资金结算月报</translation>
  </message>
  <message>
   <source>More than one heading means this column.</source>
   <translation>有多个表头对应此列。</translation>
  </message>
  <message>
   <source>More than one sheet holds this table. Keep only one.</source>
   <translation>有多个工作表包含此表，请只保留一个。</translation>
  </message>
  <message>
   <source>Named the firm {name}.</source>
   <translation>公司名称设为 {name}。</translation>
  </message>
  <message>
   <source>Neither side has a trades file, so the day was cleared with no trades.</source>
   <translation>双方都没有成交文件，本日按无成交结算。</translation>
  </message>
  <message>
   <source>No day is out of date.</source>
   <translation>没有需要重新结算的交易日。</translation>
  </message>
  <message>
   <source>No difference found, but not everything was compared</source>
   <translation>未发现差异，但有内容未核对</translation>
  </message>
  <message>
   <source>No difference was found in what was compared.</source>
   <translation>已核对的内容中未发现差异。</translation>
  </message>
  <message>
   <source>No difference was found on {day}, so there is nothing to object to.</source>
   <translation>{day} 未发现差异，无需提出异议。</translation>
  </message>
  <message>
   <source>No new positions</source>
   <translation>禁止开新仓</translation>
  </message>
  <message>
   <source>No objection has been prepared</source>
   <translation>尚未生成异议函</translation>
  </message>
  <message>
   <source>No row of headings was found. Expected: {names}.</source>
   <translation>未找到表头行。应包含：{names}。</translation>
  </message>
  <message>
   <source>Non-futures-firm member</source>
   <translation>非期货公司会员</translation>
  </message>
  <message>
   <source>Normal</source>
   <translation>正常</translation>
  </message>
  <message>
   <source>Not compared</source>
   <translation>未核对</translation>
  </message>
  <message>
   <source>Not compared: {gaps}.</source>
   <translation>未核对：{gaps}。</translation>
  </message>
  <message>
   <source>Not fully compared</source>
   <translation>未全部核对</translation>
  </message>
  <message>
   <source>Not fully compared with the exchange's figures: {days}.</source>
   <translation>以下交易日未与交易所数据全部核对：{days}。</translation>
  </message>
  <message>
   <source>Nothing has been imported for this day.</source>
   <translation>本交易日尚未导入。</translation>
  </message>
  <message>
   <source>Object in time</source>
   <translation>按时提出异议</translation>
  </message>
  <message>
   <source>Object in writing by {ordinary} Beijing time; in special circumstances, by {special}.</source>
   <translation>书面异议须在北京时间 {ordinary} 前提出；特殊情况可至 {special}。</translation>
  </message>
  <message>
   <source>Objection deadline</source>
   <translation>异议时限</translation>
  </message>
  <message>
   <source>Objection deadline: {reading}.</source>
   <translation>异议时限：{reading}。</translation>
  </message>
  <message>
   <source>Objection due</source>
   <translation>异议截止</translation>
  </message>
  <message>
   <source>Objection letter</source>
   <translation>异议函</translation>
  </message>
  <message>
   <source>Objection letters</source>
   <translation>异议函</translation>
  </message>
  <message>
   <source>Objection to Clearing Data</source>
   <translation>结算数据异议函</translation>
  </message>
  <message>
   <source>Only cash can be negative.</source>
   <translation>只有货币资金可以为负数。</translation>
  </message>
  <message>
   <source>Open a book</source>
   <translation>打开账簿</translation>
  </message>
  <message>
   <source>Open another book…</source>
   <translation>打开其他账簿…</translation>
  </message>
  <message>
   <source>Open it</source>
   <translation>打开</translation>
  </message>
  <message>
   <source>Open the firm's book</source>
   <translation>打开公司账簿</translation>
  </message>
  <message>
   <source>Open the practice book</source>
   <translation>打开练习账簿</translation>
  </message>
  <message>
   <source>Open/close</source>
   <translation>开/平</translation>
  </message>
  <message>
   <source>Opening balances are those at the close before the first trading day.</source>
   <translation>期初余额指首个交易日之前一个交易日结算后的余额。</translation>
  </message>
  <message>
   <source>Opening cash</source>
   <translation>期初货币资金</translation>
  </message>
  <message>
   <source>Opening collateral</source>
   <translation>期初充抵金额</translation>
  </message>
  <message>
   <source>Opening margin</source>
   <translation>期初保证金</translation>
  </message>
  <message>
   <source>Opening positions come from the positions table of the first day's folder.</source>
   <translation>期初持仓从首日文件夹的持仓表读取。</translation>
  </message>
  <message>
   <source>Opening positions that differ from the book's: {count}, such as {example}. The book's are used.</source>
   <translation>有 {count} 条期初持仓与账簿不一致，例如 {example}。已采用账簿数据。</translation>
  </message>
  <message>
   <source>Opening positions: {count} rows.</source>
   <translation>期初持仓：{count} 行。</translation>
  </message>
  <message>
   <source>Option premium</source>
   <translation>权利金收支</translation>
  </message>
  <message>
   <source>Optional: a paragraph of your own</source>
   <translation>可选：补充说明</translation>
  </message>
  <message>
   <source>Our positions</source>
   <translation>我方持仓</translation>
  </message>
  <message>
   <source>Our trades</source>
   <translation>我方成交</translation>
  </message>
  <message>
   <source>Ours</source>
   <translation>我方数据</translation>
  </message>
  <message>
   <source>Out of date</source>
   <translation>需重新结算</translation>
  </message>
  <message>
   <source>Out of date: clear this day again</source>
   <translation>数据已过时：请重新结算本日</translation>
  </message>
  <message>
   <source>Overseas intermediary</source>
   <translation>境外中介机构</translation>
  </message>
  <message>
   <source>Overseas special participant</source>
   <translation>境外特殊参与者</translation>
  </message>
  <message>
   <source>PRACTICE: made-up figures</source>
   <translation>练习用：数据均为虚构</translation>
  </message>
  <message>
   <source>Page {page} of {pages}</source>
   <translation>第 {page} 页，共 {pages} 页</translation>
  </message>
  <message>
   <source>Please review these figures, correct any that are wrong, and reply in writing.</source>
   <translation>请予复核，如有差错请予更正，并书面答复我方。</translation>
  </message>
  <message>
   <source>Positions</source>
   <translation>持仓</translation>
  </message>
  <message>
   <source>Practice book</source>
   <translation>练习账簿</translation>
  </message>
  <message>
   <source>Practice clock {time}</source>
   <translation>练习时钟 {time}</translation>
  </message>
  <message>
   <source>Prepare the objection…</source>
   <translation>生成异议函…</translation>
  </message>
  <message>
   <source>Prepared by</source>
   <translation>制表</translation>
  </message>
  <message>
   <source>Prepared by {user}, {time} Beijing time</source>
   <translation>制表：{user}，北京时间 {time}</translation>
  </message>
  <message>
   <source>Prepared objection letter {reference}.</source>
   <translation>生成异议函 {reference}。</translation>
  </message>
  <message>
   <source>Previous clearing reserve</source>
   <translation>上日结算准备金</translation>
  </message>
  <message>
   <source>Previous collateral</source>
   <translation>上日充抵金额</translation>
  </message>
  <message>
   <source>Previous trading margin</source>
   <translation>上日交易保证金</translation>
  </message>
  <message>
   <source>Priced at</source>
   <translation>计价合约</translation>
  </message>
  <message>
   <source>Print the statement</source>
   <translation>打印报表</translation>
  </message>
  <message>
   <source>Profit or loss</source>
   <translation>当日盈亏</translation>
  </message>
  <message>
   <source>Quantity</source>
   <translation>数量</translation>
  </message>
  <message>
   <source>RMB yuan</source>
   <translation>人民币元</translation>
  </message>
  <message>
   <source>Read the opening state from a folder…</source>
   <translation>从文件夹读取期初数据…</translation>
  </message>
  <message>
   <source>Reading the files</source>
   <translation>正在读取文件</translation>
  </message>
  <message>
   <source>Reason</source>
   <translation>原因</translation>
  </message>
  <message>
   <source>Reconciliation</source>
   <translation>对账</translation>
  </message>
  <message>
   <source>Reconciliation Report</source>
   <translation>对账报告</translation>
  </message>
  <message>
   <source>Reference</source>
   <translation>编号</translation>
  </message>
  <message>
   <source>Remarks</source>
   <translation>补充说明</translation>
  </message>
  <message>
   <source>Remove the ledger</source>
   <translation>删除账户</translation>
  </message>
  <message>
   <source>Removed the membership at {exchange}.</source>
   <translation>删除 {exchange} 会员资格。</translation>
  </message>
  <message>
   <source>Removed {exchange} ledger {ledger}.</source>
   <translation>删除 {exchange} 账户 {ledger}。</translation>
  </message>
  <message>
   <source>Rows: {count}</source>
   <translation>{count} 行</translation>
  </message>
  <message>
   <source>SHFE</source>
   <translation>上期所</translation>
  </message>
  <message>
   <source>Save</source>
   <translation>保存</translation>
  </message>
  <message>
   <source>Save a copy of the letter…</source>
   <translation>另存函件副本…</translation>
  </message>
  <message>
   <source>Save as</source>
   <translation>另存为</translation>
  </message>
  <message>
   <source>Save as Excel…</source>
   <translation>存为 Excel…</translation>
  </message>
  <message>
   <source>Save as PDF…</source>
   <translation>存为 PDF…</translation>
  </message>
  <message>
   <source>Save the original files…</source>
   <translation>另存原始文件…</translation>
  </message>
  <message>
   <source>Save the report…</source>
   <translation>保存对账报告…</translation>
  </message>
  <message>
   <source>Saved {path}</source>
   <translation>已保存 {path}</translation>
  </message>
  <message>
   <source>Saved: {title}, {exchange} {period}.</source>
   <translation>保存{title}：{exchange} {period}。</translation>
  </message>
  <message>
   <source>Securities after haircut</source>
   <translation>有价证券折后金额</translation>
  </message>
  <message>
   <source>Securities counted</source>
   <translation>有价证券实际可用金额</translation>
  </message>
  <message>
   <source>See the comparison</source>
   <translation>查看对账结果</translation>
  </message>
  <message>
   <source>Sell</source>
   <translation>卖</translation>
  </message>
  <message>
   <source>Set the {exchange} member number to {number}.</source>
   <translation>{exchange} 会员号设为 {number}。</translation>
  </message>
  <message>
   <source>Set up the firm…</source>
   <translation>建立公司账簿…</translation>
  </message>
  <message>
   <source>Set {count} opening positions at {exchange}.</source>
   <translation>设置 {exchange} 期初持仓 {count} 条。</translation>
  </message>
  <message>
   <source>Set {exchange} ledger {code}: kind {kind}, minimum {minimum}; opens on {first_day} with cash {cash}, margin {margin}, collateral {collateral}.</source>
   <translation>设置 {exchange} 账户 {code}：类型 {kind}，最低结算准备金 {minimum}；首个交易日 {first_day}，期初货币资金 {cash}，保证金 {margin}，充抵金额 {collateral}。</translation>
  </message>
  <message>
   <source>Settings</source>
   <translation>设置</translation>
  </message>
  <message>
   <source>Settlement price</source>
   <translation>结算价</translation>
  </message>
  <message>
   <source>Share counted</source>
   <translation>折扣比率</translation>
  </message>
  <message>
   <source>Short</source>
   <translation>卖持仓</translation>
  </message>
  <message>
   <source>Side</source>
   <translation>买/卖</translation>
  </message>
  <message>
   <source>Signed</source>
   <translation>结算交割员</translation>
  </message>
  <message>
   <source>Speculation</source>
   <translation>投机</translation>
  </message>
  <message>
   <source>Standard warrant</source>
   <translation>标准仓单</translation>
  </message>
  <message>
   <source>Standing</source>
   <translation>账户状态</translation>
  </message>
  <message>
   <source>Standing: {standing}. Clearing reserve {reserve}; margin call {call}; withdrawable {withdrawable}.</source>
   <translation>账户状态：{standing}。结算准备金 {reserve}；追加保证金 {call}；可提资金 {withdrawable}。</translation>
  </message>
  <message>
   <source>Start the practice afresh</source>
   <translation>重新开始练习</translation>
  </message>
  <message>
   <source>Statements</source>
   <translation>报表</translation>
  </message>
  <message>
   <source>Store a new version?</source>
   <translation>保存为新版本？</translation>
  </message>
  <message>
   <source>Storing the day</source>
   <translation>正在保存</translation>
  </message>
  <message>
   <source>Summary</source>
   <translation>概要</translation>
  </message>
  <message>
   <source>Telephone</source>
   <translation>联系电话</translation>
  </message>
  <message>
   <source>That is too many rows to copy. Export them to Excel instead.</source>
   <translation>行数过多，无法复制。请改用导出 Excel。</translation>
  </message>
  <message>
   <source>The book has no {exchange} day in {month}.</source>
   <translation>账簿中没有 {exchange} 在 {month} 的交易日。</translation>
  </message>
  <message>
   <source>The book has no {exchange} day {day}.</source>
   <translation>账簿中没有 {exchange} {day}。</translation>
  </message>
  <message>
   <source>The book has {figure} for ledger {ledger}, and that is used.</source>
   <translation>账簿中账户 {ledger} 的此项为 {figure}，已采用账簿数据。</translation>
  </message>
  <message>
   <source>The book is damaged: item {key} is missing or altered. Use a backup.</source>
   <translation>账簿已损坏：数据项 {key} 缺失或被改动。请使用备份。</translation>
  </message>
  <message>
   <source>The book stops at {last} and lacks {next}, so this day opens from its own folder.</source>
   <translation>账簿只到 {last}，缺少 {next}，因此本日期初取自其文件夹。</translation>
  </message>
  <message>
   <source>The book stops at {last}. Import {next} first, or give this folder an opening table.</source>
   <translation>账簿只到 {last}。请先导入 {next}，或在此文件夹中提供期初表（opening）。</translation>
  </message>
  <message>
   <source>The book {path} cannot be used: {reason}. Nothing was changed.</source>
   <translation>无法使用账簿 {path}：{reason}。未作任何更改。</translation>
  </message>
  <message>
   <source>The calendar does not reach this deadline</source>
   <translation>交易日历未覆盖此异议时限</translation>
  </message>
  <message>
   <source>The day is cleared and compared as it is imported.</source>
   <translation>导入时即完成结算和核对。</translation>
  </message>
  <message>
   <source>The day was only cleared: nothing was compared with the exchange's figures.</source>
   <translation>本日仅作了结算，未与交易所数据作任何核对。</translation>
  </message>
  <message>
   <source>The day's lots and prices are too large to be real. Check their columns and units.</source>
   <translation>本日的手数和价格大得不合常理。请检查相应的列和单位。</translation>
  </message>
  <message>
   <source>The exchange's clearing reserve is {amount} higher than ours.</source>
   <translation>交易所的结算准备金比我方多 {amount} 元。</translation>
  </message>
  <message>
   <source>The exchange's clearing reserve is {amount} lower than ours.</source>
   <translation>交易所的结算准备金比我方少 {amount} 元。</translation>
  </message>
  <message>
   <source>The exchange's figures agree with ours</source>
   <translation>交易所数据与我方一致</translation>
  </message>
  <message>
   <source>The exchange's figures differ from ours</source>
   <translation>交易所数据与我方不一致</translation>
  </message>
  <message>
   <source>The exchange's figures differ from ours on: {days}.</source>
   <translation>以下交易日交易所数据与我方不一致：{days}。</translation>
  </message>
  <message>
   <source>The exchange's own row does not add up: its items give {footed}, a gap of {gap}.</source>
   <translation>交易所此行数据自身不平：按各项计算应为 {footed}，相差 {gap}。</translation>
  </message>
  <message>
   <source>The file cannot be read: {reason}.</source>
   <translation>无法读取文件：{reason}。</translation>
  </message>
  <message>
   <source>The file holds binary data where text should be. Download or save it again.</source>
   <translation>文件中应为文本之处含有二进制数据。请重新下载或保存。</translation>
  </message>
  <message>
   <source>The files do not tell the exchange. Give --exchange.</source>
   <translation>无法从文件判断交易所。请给出 --exchange。</translation>
  </message>
  <message>
   <source>The files do not tell the trading day. Give --day, or put the date in the folder's name.</source>
   <translation>无法从文件判断交易日。请给出 --day，或在文件夹名称中写上日期。</translation>
  </message>
  <message>
   <source>The firm and its ledgers</source>
   <translation>公司及账户</translation>
  </message>
  <message>
   <source>The firm has no trades file, so the exchange's trades were used.</source>
   <translation>我方没有成交文件，已采用交易所的成交记录。</translation>
  </message>
  <message>
   <source>The firm is a member of {exchange}</source>
   <translation>本公司是 {exchange} 的会员</translation>
  </message>
  <message>
   <source>The first {shown} of {count} rows. The Excel file has them all.</source>
   <translation>此处为 {count} 行中的前 {shown} 行，全部内容见 Excel 文件。</translation>
  </message>
  <message>
   <source>The folder does not say. With the date in a folder's name, this is not asked.</source>
   <translation>无法从文件夹判断。文件夹名称中带有日期时不再询问。</translation>
  </message>
  <message>
   <source>The folder has no {table} table. Add {table}.csv or {table}.xlsx.</source>
   <translation>文件夹中没有 {table} 表。请添加 {table}.csv 或 {table}.xlsx。</translation>
  </message>
  <message>
   <source>The letter is ready. Sign it, seal it and deliver it yourself.</source>
   <translation>异议函已生成，请自行签字、盖章并送达。</translation>
  </message>
  <message>
   <source>The letter lists the day's differences with both figures. You sign, seal and deliver it; nothing is sent from here.</source>
   <translation>函件列出当日各项差异及双方数据。请自行签字、盖章并送达；本程序不会发送任何内容。</translation>
  </message>
  <message>
   <source>The member cleared these figures from its own records. This is not the exchange's statement.</source>
   <translation>本表由会员根据自身记录结算编制，并非交易所出具的结算单。</translation>
  </message>
  <message>
   <source>The minimum reserve, collateral cap and withdrawal formula used for this exchange are unconfirmed.</source>
   <translation>本交易所的最低结算准备金、充抵上限和可提资金公式尚未核实。</translation>
  </message>
  <message>
   <source>The opening table lists no ledger.</source>
   <translation>期初表中没有任何账户。</translation>
  </message>
  <message>
   <source>The row has more cells than there are headings.</source>
   <translation>此行的单元格多于表头。</translation>
  </message>
  <message>
   <source>The rows add up to {sum}, not to this total.</source>
   <translation>各行之和为 {sum}，与此合计不符。</translation>
  </message>
  <message>
   <source>The rules count at most {share} of a security's market value.</source>
   <translation>按规则，有价证券折后金额不得超过其市值的 {share}。</translation>
  </message>
  <message>
   <source>The trading calendar does not cover {day}. Add the market holidays of {year} to it.</source>
   <translation>交易日历未覆盖 {day}。请添加 {year} 年的休市日。</translation>
  </message>
  <message>
   <source>The warrant is priced at {used}, the nearest month in the prices, but {earlier} has not yet expired.</source>
   <translation>仓单按结算价表中最近的 {used} 计价，但 {earlier} 尚未到期。</translation>
  </message>
  <message>
   <source>The warrant is priced at {used}, {price}, not at this price.</source>
   <translation>仓单按 {used} 的结算价 {price} 计价，未采用此价格。</translation>
  </message>
  <message>
   <source>The workbook is damaged or protected by a password. Open it in Excel and save it again.</source>
   <translation>工作簿已损坏或设有密码。请用 Excel 打开后重新保存。</translation>
  </message>
  <message>
   <source>There is already a book at {path}.</source>
   <translation>{path} 处已有账簿。</translation>
  </message>
  <message>
   <source>There is no book at {path}.</source>
   <translation>{path} 处没有账簿。</translation>
  </message>
  <message>
   <source>There is no rate for {contract} ({hedge}). Add a row for it or for {product}.</source>
   <translation>没有 {contract}（{hedge}）的费率。请为该合约或品种 {product} 添加一行。</translation>
  </message>
  <message>
   <source>There is no screen to open a window on. See --help for the commands that need none.</source>
   <translation>没有可显示窗口的屏幕。无需窗口的命令请见 --help。</translation>
  </message>
  <message>
   <source>There is no {price} for {contract}.</source>
   <translation>缺少 {contract} 的{price}。</translation>
  </message>
  <message>
   <source>There is nothing to object to.</source>
   <translation>无需提出异议。</translation>
  </message>
  <message>
   <source>These are the first {shown} of {count}. We object to all of them; our reconciliation report lists them in full.</source>
   <translation>以上为 {count} 项中的前 {shown} 项。我方对全部差异均有异议，完整清单见我方对账报告。</translation>
  </message>
  <message>
   <source>These bytes are not UTF-8, GBK or UTF-16 text. Download or save the file again.</source>
   <translation>这些字节不是 UTF-8、GBK 或 UTF-16 文本。请重新下载或保存文件。</translation>
  </message>
  <message>
   <source>This and {other} are both the {table} table. Keep only one.</source>
   <translation>此文件与 {other} 都是 {table} 表，请只保留一个。</translation>
  </message>
  <message>
   <source>This book</source>
   <translation>当前账簿</translation>
  </message>
  <message>
   <source>This book has no membership at {exchange}. Add it in Settings.</source>
   <translation>本账簿没有 {exchange} 的会员资格。请在“设置”中添加。</translation>
  </message>
  <message>
   <source>This book has no such ledger at {exchange}; it has {known}. Check the folder, or add the ledger in Settings.</source>
   <translation>本账簿在 {exchange} 没有此账户，现有账户为 {known}。请检查文件夹，或在“设置”中添加该账户。</translation>
  </message>
  <message>
   <source>This cannot be negative.</source>
   <translation>不能为负数。</translation>
  </message>
  <message>
   <source>This column is missing. Its Chinese heading is {name}.</source>
   <translation>缺少此列。其中文表头为“{name}”。</translation>
  </message>
  <message>
   <source>This contract is listed at {listed}, but the day is being cleared for {exchange}.</source>
   <translation>此合约在 {listed} 上市，而当前结算的是 {exchange}。</translation>
  </message>
  <message>
   <source>This could not be done. Correct the following and try again.</source>
   <translation>操作未能完成。请更正以下问题后重试。</translation>
  </message>
  <message>
   <source>This has more than {places} decimals.</source>
   <translation>小数位超过 {places} 位。</translation>
  </message>
  <message>
   <source>This is blank, and a blank is not read as zero or as a default.</source>
   <translation>此处为空；空白不会被当作零或默认值。</translation>
  </message>
  <message>
   <source>This is not a contract of any product that the rule tables know.</source>
   <translation>此合约不属于规则表中的任何品种。</translation>
  </message>
  <message>
   <source>This is not a date. Write it year first, like 2026-09-21.</source>
   <translation>不是有效日期。请按年月日顺序填写，如 2026-09-21。</translation>
  </message>
  <message>
   <source>This is not a number.</source>
   <translation>不是数字。</translation>
  </message>
  <message>
   <source>This is not a time. Write it like 21:05:30.</source>
   <translation>不是有效时间。请写成 21:05:30 的形式。</translation>
  </message>
  <message>
   <source>This ledger has no opening balance. The ledgers are {known}.</source>
   <translation>此账户没有期初余额。现有账户为 {known}。</translation>
  </message>
  <message>
   <source>This must be a whole number.</source>
   <translation>必须是整数。</translation>
  </message>
  <message>
   <source>This must be above zero.</source>
   <translation>必须大于零。</translation>
  </message>
  <message>
   <source>This number is too large: the limit is {digits} digits.</source>
   <translation>数字过大：整数部分最多 {digits} 位。</translation>
  </message>
  <message>
   <source>This price of {contract} is not a multiple of its tick, {tick}.</source>
   <translation>{contract} 的此价格不是最小变动价位 {tick} 的整数倍。</translation>
  </message>
  <message>
   <source>This repeats row {row} of {file}.</source>
   <translation>与 {file} 第 {row} 行重复。</translation>
  </message>
  <message>
   <source>This rests on a provisional calendar: check the exchange's holiday notice.</source>
   <translation>此时限依据暂定的交易日历，请核对交易所的休市通知。</translation>
  </message>
  <message>
   <source>Time</source>
   <translation>时间</translation>
  </message>
  <message>
   <source>Time to object ended {time}</source>
   <translation>异议时限已于 {time} 截止</translation>
  </message>
  <message>
   <source>To close</source>
   <translation>平仓</translation>
  </message>
  <message>
   <source>To do</source>
   <translation>待办</translation>
  </message>
  <message>
   <source>To open</source>
   <translation>开仓</translation>
  </message>
  <message>
   <source>To the Clearing Department, {exchange}:</source>
   <translation>{exchange}结算部门：</translation>
  </message>
  <message>
   <source>Today</source>
   <translation>今日</translation>
  </message>
  <message>
   <source>Total and closing</source>
   <translation>合计及期末</translation>
  </message>
  <message>
   <source>Trade id</source>
   <translation>成交编号</translation>
  </message>
  <message>
   <source>Trade price</source>
   <translation>成交价</translation>
  </message>
  <message>
   <source>Trade {trade_id} closes {lots} lots of {contract} for client {client} ({offset}, {hedge}), but only {held} are held that it can close.</source>
   <translation>成交 {trade_id} 为客户 {client} 平仓 {contract} {lots} 手（{offset}，{hedge}），但可平持仓只有 {held} 手。</translation>
  </message>
  <message>
   <source>Trades</source>
   <translation>成交</translation>
  </message>
  <message>
   <source>Trading day</source>
   <translation>交易日</translation>
  </message>
  <message>
   <source>Trading margin</source>
   <translation>交易保证金</translation>
  </message>
  <message>
   <source>Try it first</source>
   <translation>先试一试</translation>
  </message>
  <message>
   <source>Two ledgers at {exchange} have the same code.</source>
   <translation>{exchange} 有两个账户代码相同。</translation>
  </message>
  <message>
   <source>User</source>
   <translation>操作人</translation>
  </message>
  <message>
   <source>Value after haircut</source>
   <translation>折后金额</translation>
  </message>
  <message>
   <source>Version</source>
   <translation>版本</translation>
  </message>
  <message>
   <source>Version {number}, by {user} at {time}.</source>
   <translation>第 {number} 版，由 {user} 于 {time} 导入。</translation>
  </message>
  <message>
   <source>Warnings</source>
   <translation>提示</translation>
  </message>
  <message>
   <source>We booked a deposit that never left the bank</source>
   <translation>我方记入的一笔入金实际未从银行划出</translation>
  </message>
  <message>
   <source>We have checked your clearing data for trading day {day} against our own records. Under {rule}, we object to the figures set out below.</source>
   <translation>我方已将贵方 {day} 交易日的结算数据与自身记录进行核对。现根据{rule}，对下列数据提出异议。</translation>
  </message>
  <message>
   <source>We were not able to compare the following: {gaps}.</source>
   <translation>以下内容我方未能核对：{gaps}。</translation>
  </message>
  <message>
   <source>What changed</source>
   <translation>变更内容</translation>
  </message>
  <message>
   <source>What was done</source>
   <translation>操作内容</translation>
  </message>
  <message>
   <source>When a day differs, prepare the objection from Today. A copy of each letter is kept here.</source>
   <translation>当日有差异时，请在“今日”页生成异议函。每份函件的副本都保存在这里。</translation>
  </message>
  <message>
   <source>Where to put the files</source>
   <translation>选择文件保存位置</translation>
  </message>
  <message>
   <source>Which day are these files for?</source>
   <translation>这些文件属于哪个交易日？</translation>
  </message>
  <message>
   <source>Whole trade</source>
   <translation>整笔成交</translation>
  </message>
  <message>
   <source>Withdraw the day</source>
   <translation>撤回本日</translation>
  </message>
  <message>
   <source>Withdraw the day…</source>
   <translation>撤回本日…</translation>
  </message>
  <message>
   <source>Withdraw {exchange} {day}?</source>
   <translation>撤回 {exchange} {day}？</translation>
  </message>
  <message>
   <source>Withdrawable</source>
   <translation>可提资金</translation>
  </message>
  <message>
   <source>Withdrawals</source>
   <translation>出金</translation>
  </message>
  <message>
   <source>Withdrew {exchange} {day}: {reason}</source>
   <translation>撤回 {exchange} {day}：{reason}</translation>
  </message>
  <message>
   <source>Wrote {book}, with its day folders, reports, letter and statements beside it.</source>
   <translation>已生成 {book}，同一目录下还有每日文件夹、对账报告、异议函和结算报表。</translation>
  </message>
  <message>
   <source>Your own firm</source>
   <translation>本公司</translation>
  </message>
  <message>
   <source>by the rules</source>
   <translation>按规则</translation>
  </message>
  <message>
   <source>column {column}</source>
   <translation>{column} 列</translation>
  </message>
  <message>
   <source>first imported</source>
   <translation>首次导入日</translation>
  </message>
  <message>
   <source>from the folder</source>
   <translation>取自文件夹</translation>
  </message>
  <message>
   <source>index close</source>
   <translation>标的指数收盘价</translation>
  </message>
  <message>
   <source>it may open no new position</source>
   <translation>不得开新仓</translation>
  </message>
  <message>
   <source>its positions may be liquidated</source>
   <translation>可能被强行平仓</translation>
  </message>
  <message>
   <source>previous settlement price</source>
   <translation>昨结算价</translation>
  </message>
  <message>
   <source>row {row}</source>
   <translation>第 {row} 行</translation>
  </message>
  <message>
   <source>settlement price</source>
   <translation>结算价</translation>
  </message>
  <message>
   <source>the {title}</source>
   <translation>《{title}》</translation>
  </message>
  <message>
   <source>value "{value}"</source>
   <translation>值“{value}”</translation>
  </message>
  <message>
   <source>{code} is not an exchange. Use one of {known}.</source>
   <translation>{code} 不是交易所代码。请使用 {known} 之一。</translation>
  </message>
  <message>
   <source>{contract} had its last trading day on {day}, but is still held or traded. Check the trading day.</source>
   <translation>{contract} 的最后交易日为 {day}，但仍有持仓或成交。请核对交易日。</translation>
  </message>
  <message>
   <source>{count} more rows have the same kind of problem.</source>
   <translation>另有 {count} 行存在同类问题。</translation>
  </message>
  <message>
   <source>{count} more; --json lists them all.</source>
   <translation>另有 {count} 项；--json 可列出全部。</translation>
  </message>
  <message>
   <source>{day} could not be cleared again.</source>
   <translation>{day} 未能重新结算。</translation>
  </message>
  <message>
   <source>{day} is before the book's first day, so its folder needs an opening table.</source>
   <translation>{day} 早于账簿的首个交易日，其文件夹须提供期初表（opening）。</translation>
  </message>
  <message>
   <source>{day} is not a trading day.</source>
   <translation>{day} 不是交易日。</translation>
  </message>
  <message>
   <source>{day} is out of date and must be cleared again first.</source>
   <translation>{day} 的数据已过时，须先重新结算。</translation>
  </message>
  <message>
   <source>{exchange} has cleared days, so it cannot be removed.</source>
   <translation>{exchange} 已有结算记录，不能删除。</translation>
  </message>
  <message>
   <source>{exchange} ledger {ledger}: {fault}</source>
   <translation>{exchange} 账户 {ledger}：{fault}</translation>
  </message>
  <message>
   <source>{exchange} {day} has not been imported yet</source>
   <translation>{exchange} {day} 尚未导入</translation>
  </message>
  <message>
   <source>{exchange} {day} is already in the book. These files differ: {names}. The earlier version is kept.</source>
   <translation>账簿中已有 {exchange} {day}。以下文件有变化：{names}。原版本将予保留。</translation>
  </message>
  <message>
   <source>{exchange} {day} is stored as version {number}.</source>
   <translation>{exchange} {day} 已保存为第 {number} 版。</translation>
  </message>
  <message>
   <source>{exchange} {day} is unchanged, at version {number}.</source>
   <translation>{exchange} {day} 没有变化，仍为第 {number} 版。</translation>
  </message>
  <message>
   <source>{exchange} {day}, version {number}: {change}. {verdict}. {reason}</source>
   <translation>{exchange} {day} 第 {number} 版：{change}。{verdict}。{reason}</translation>
  </message>
  <message>
   <source>{exchange}: member {number}; ledgers {ledgers}</source>
   <translation>{exchange}：会员号 {number}；账户 {ledgers}</translation>
  </message>
  <message>
   <source>{hours} h {minutes} min left to object (by {time})</source>
   <translation>距异议截止还有 {hours} 小时 {minutes} 分（{time}）</translation>
  </message>
  <message>
   <source>{label}: {value}</source>
   <translation>{label}：{value}</translation>
  </message>
  <message>
   <source>{path} cannot be written: {reason}. If it is open in another program, close it.</source>
   <translation>无法写入 {path}：{reason}。如果文件已在其他程序中打开，请先关闭。</translation>
  </message>
  <message>
   <source>{path} holds more than {most} files. Choose one day's folder.</source>
   <translation>{path} 中的文件超过 {most} 个。请选择单个交易日的文件夹。</translation>
  </message>
  <message>
   <source>{path} is not a Clearing Desk book.</source>
   <translation>{path} 不是结算台的账簿。</translation>
  </message>
  <message>
   <source>{path} is not a folder.</source>
   <translation>{path} 不是文件夹。</translation>
  </message>
  <message>
   <source>{path} is not a practice book, so it is left alone. Choose another folder.</source>
   <translation>{path} 不是练习账簿，未作改动。请选择其他文件夹。</translation>
  </message>
  <message>
   <source>{path} must end in .pdf or .xlsx.</source>
   <translation>{path} 须以 .pdf 或 .xlsx 结尾。</translation>
  </message>
  <message>
   <source>{path} must end in .pdf.</source>
   <translation>{path} 须以 .pdf 结尾。</translation>
  </message>
  <message>
   <source>{path} was written by a newer Clearing Desk. Install that one.</source>
   <translation>{path} 由更新版本的结算台写入，请安装该版本。</translation>
  </message>
  <message>
   <source>{place}: {message}</source>
   <translation>{place}：{message}</translation>
  </message>
  <message>
   <source>{reading}. No source confirms which open is meant.</source>
   <translation>{reading}。尚无资料确认规则所指的是哪一次开市。</translation>
  </message>
  <message>
   <source>{verdict} (version {number})</source>
   <translation>{verdict}（第 {number} 版）</translation>
  </message>
 </context>
</TS>
