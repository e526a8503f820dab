; The Windows installer, for one user and with no administrator's rights. installers/package.py compiles it.
; The book is in %LOCALAPPDATA%\clearing-desk, which nothing here touches.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\Clearing Desk"
Name "$(Product)"

!include MUI2.nsh
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\ClearingDesk"
!define WINDOW "$INSTDIR\clearing-desk-window.exe"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(BookStays)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE SimpChinese
!insertmacro MUI_LANGUAGE English

LangString Product ${LANG_SIMPCHINESE} "结算台"
LangString Product ${LANG_ENGLISH} "Clearing Desk"
LangString BookStays ${LANG_SIMPCHINESE} "只删除程序。账簿、备份和设置都会保留。"
LangString BookStays ${LANG_ENGLISH} "Only the program is removed. The book, its backups and your settings stay."
LangString CloseFirst ${LANG_SIMPCHINESE} "请先关闭结算台，然后重试。"
LangString CloseFirst ${LANG_ENGLISH} "Close Clearing Desk first, then try again."

; Only what was installed is removed, by name, in case someone has put a book in the program's folder.
!macro RemoveProgram
  retry:
    ClearErrors
    Delete "${WINDOW}"
    Delete "$INSTDIR\clearing-desk.exe"
    IfErrors 0 closed
    MessageBox MB_RETRYCANCEL "$(CloseFirst)" /SD IDCANCEL IDRETRY retry
    Abort
  closed:
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\docs"
    Delete "$INSTDIR\THIRD-PARTY-LICENCES.txt"
    Delete "$SMPROGRAMS\Clearing Desk.lnk"
    Delete "$SMPROGRAMS\结算台.lnk"
!macroend

Function .onInit
  !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FILES}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\$(Product).lnk" "${WINDOW}"
  WriteRegStr HKCU "${KEY}" DisplayName "$(Product)"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" DisplayIcon "${WINDOW}"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
